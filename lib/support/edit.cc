#include "coppice/edit.h"

#include <optional>

#include "support/encoding.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

std::string EncodeWide(std::string_view text, WideEncoding encoding) {
  std::string bytes;
  const auto add = [&](char32_t unit) {
    for (size_t i = 0; i < encoding.width; ++i) {
      bytes += static_cast<char>(unit >> 8 * (encoding.big_endian ? encoding.width - 1 - i : i));
    }
  };
  for (const char32_t code : CodePoints(text)) {
    const bool takes_pair = encoding.width == 2 && code >= 0x10000;
    if (takes_pair) add(0xD800 + ((code - 0x10000) >> 10));
    add(takes_pair ? 0xDC00 + (code & 0x3FF) : code);
  }
  return bytes;
}

}  // namespace

absl::StatusOr<std::string> ApplyEdits(std::string_view text, std::span<const Edit> edits) {
  const absl::StatusOr<DecodedText> decoded = DecodeText(text, "");
  if (!decoded.ok()) return decoded.status();
  const std::optional<WideEncoding> wide = DetectWide(text);
  // Bytes that were taken for Windows-1252 must stay as they are, so both texts are walked.
  const std::string_view bytes = wide ? std::string_view(decoded->text) : text;
  size_t at = 0;
  size_t decoded_at = 0;
  const auto advance_to = [&](size_t offset) {
    while (decoded_at < offset && at < bytes.size()) {
      at += CharacterAt(bytes, at).size;
      decoded_at += CharacterAt(decoded->text, decoded_at).size;
    }
    return decoded_at == offset;
  };
  std::string edited;
  for (const Edit& edit : edits) {
    const size_t kept = at;
    const bool starts_well = advance_to(edit.position.offset);
    edited.append(bytes.substr(kept, at - kept)).append(edit.text);
    if (!starts_well || !advance_to(edit.position.offset + edit.length)) {
      return absl::InvalidArgumentError("the edits do not fit this text");
    }
  }
  edited.append(bytes.substr(at));
  return wide ? EncodeWide(edited, *wide) : edited;
}

}  // namespace coppice
