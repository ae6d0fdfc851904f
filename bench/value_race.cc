#include "value_race.h"

#include <chrono>
#include <stdexcept>

#include "peers/peer.h"

namespace coppice::bench {

ValueRace::ValueRace(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) texts_->padded.append(text).append(kPadding, '\0');
  const char* next = texts_->padded.data();
  for (const std::string& text : texts) {
    texts_->views.emplace_back(next, text.size());
    next += text.size() + kPadding;
    race_.input_size += text.size();
  }
}

void ValueRace::Add(const std::string& name, ValuePeer* peer) {
  Add(name, [peer, padded = texts_->padded.data()](std::string_view text) {
    return peer({padded + (text.data() - padded), text.size()}).value();
  });
}

void ValueRace::Add(const std::string& name, const Compute& timed, const Compute& checked) {
  std::vector<uint64_t> values;
  for (const std::string_view text : texts_->views) values.push_back(checked(text));
  if (race_.contenders.empty()) values_ = values;
  if (values != values_) {
    throw std::runtime_error(name + " computed another value than " + race_.contenders[0].name);
  }
  const auto run = [timed, texts = texts_] {
    const auto start = std::chrono::steady_clock::now();
    for (const std::string_view text : texts->views) timed(text);
    return Sample{std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
  };
  race_.contenders.push_back({name, run});
}

}  // namespace coppice::bench
