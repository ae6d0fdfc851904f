#include "engine/actions/empty_nodes.h"

#include <algorithm>
#include <utility>

namespace coppice::internal {
namespace {

bool IsEmptyAfterGap(const Entry& entry) {
  return entry.kind() == Entry::Kind::kEmpty && entry.end < entry.first_or_start;
}

}  // namespace

std::vector<LeadingEmpties> FindLeadingEmpties(const Entry* entries, size_t first, size_t limit) {
  std::vector<uint32_t> starts;
  for (size_t index = first; index < limit; ++index) {
    const uint32_t start = SubtreeStart(entries, static_cast<uint32_t>(index));
    if (start >= first && IsEmptyAfterGap(entries[start]) &&
        entries[index].end >= entries[start].first_or_start) {
      starts.push_back(start);
    }
  }
  std::ranges::sort(starts);
  std::vector<LeadingEmpties> found;
  for (const uint32_t start : starts) {
    if (!found.empty() && start < found.back().first + found.back().entries.size()) continue;
    std::vector<Entry>& copy = found.emplace_back(LeadingEmpties{start, {}}).entries;
    const uint32_t next_token = entries[start].first_or_start;
    for (const Entry* entry = entries + start; entry->end < next_token; ++entry) {
      copy.push_back(
          {entry->tag, entry->is_leaf() ? next_token : entry->first_or_start - start, next_token});
    }
  }
  return found;
}

bool UnplacedEmpties::AreOn(const LrDriver& stack, const Entry* entries, size_t first_unfolded) {
  // The top slot has a token.
  const size_t top = stack.depth() - 1;
  if (slot_ > 0 && slot_ < top && stack.FirstAt(slot_ + 1) == limit_) return true;
  const size_t first_new = std::exchange(slot_, 0) > 0 ? limit_ : first_unfolded;
  for (size_t slot = top; slot-- > 1 && stack.FirstAt(slot + 1) > first_new;) {
    const Entry& leftmost = entries[stack.FirstAt(slot)];
    const size_t limit = stack.FirstAt(slot + 1);
    if (IsEmptyAfterGap(leftmost) && entries[limit - 1].end < leftmost.first_or_start) {
      slot_ = slot;
      limit_ = limit;
    }
  }
  return slot_ > 0;
}

}  // namespace coppice::internal
