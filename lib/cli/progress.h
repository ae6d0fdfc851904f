// A line on standard error that counts the files done. Off a terminal it shows nothing.

#ifndef COPPICE_CLI_PROGRESS_H_
#define COPPICE_CLI_PROGRESS_H_

#include <cstddef>
#include <optional>

#include "cli/console.h"

namespace coppice::cli {

class Progress {
 public:
  explicit Progress(size_t total) : total_(total) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { Hide(); }

  void Show(size_t done);

  // Makes way for other text, until the next Show.
  void Hide();

 private:
  size_t total_;
  bool is_wanted_ = IsOnTerminal();
  std::optional<size_t> shown_;  // In thousandths, so that very many files do not flood a terminal.
};

}  // namespace coppice::cli

#endif  // COPPICE_CLI_PROGRESS_H_
