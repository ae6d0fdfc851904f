#include "support/natural.h"

#include <algorithm>

#include "absl/strings/str_cat.h"

namespace coppice::internal {

Natural::Natural(uint64_t value) {
  for (; value > 0; value /= kBase) digits_.push_back(static_cast<uint32_t>(value % kBase));
}

void Natural::AddProduct(const Natural& a, const Natural& b) {
  const bool a_is_shorter = a.digits_.size() < b.digits_.size();
  const std::vector<uint32_t>& shorter = a_is_shorter ? a.digits_ : b.digits_;
  const std::vector<uint32_t>& longer = a_is_shorter ? b.digits_ : a.digits_;
  digits_.resize(std::max(digits_.size(), shorter.size() + longer.size()) + 1);
  for (size_t i = 0; i < shorter.size(); ++i) {
    uint64_t carry = 0;
    for (size_t j = 0; j < longer.size() || carry > 0; ++j) {
      carry += digits_[i + j] + (j < longer.size() ? uint64_t{shorter[i]} * longer[j] : 0);
      digits_[i + j] = static_cast<uint32_t>(carry % kBase);
      carry /= kBase;
    }
  }
  while (!digits_.empty() && digits_.back() == 0) digits_.pop_back();
}

std::string Natural::ToString() const {
  if (digits_.empty()) return "0";
  std::string text = absl::StrCat(digits_.back());
  for (size_t i = digits_.size() - 1; i-- > 0;) {
    absl::StrAppend(&text, absl::Dec(digits_[i], absl::kZeroPad9));
  }
  return text;
}

}  // namespace coppice::internal
