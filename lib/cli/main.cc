#include <exception>
#include <iostream>
#include <new>
#include <variant>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/destination.h"
#include "cli/heap.h"
#include "cli/output_name.h"
#include "support/budget.h"

namespace coppice::cli {
namespace {

ExitStatus RunCommand(const Arguments& arguments, std::ostream& out) {
  switch (arguments.command) {
    case Command::kCheck:
      return RunCheck(arguments, out);
    case Command::kTable:
      return RunTable(arguments, out);
    case Command::kParse:
      return RunParse(arguments, out);
    case Command::kCompare:
      return RunCompare(arguments, out);
    case Command::kEquiv:
      return RunEquiv(arguments, out);
    case Command::kRewrite:
      return RunRewrite(arguments, out);
    case Command::kGenerate:
      return RunGenerate(arguments, out);
  }
  return ExitStatus::kFailed;
}

ExitStatus Run(const Arguments& arguments) {
  if (const absl::Status named = CheckOutputName(arguments); !named.ok()) return Fail(named);
  Destination destination(arguments.output);
  if (const absl::Status opened = destination.Open(); !opened.ok()) return Fail(opened);
  const ExitStatus status = RunCommand(arguments, destination.stream());
  if (status == ExitStatus::kFailed && destination.stream()) return status;
  const absl::Status written = destination.Commit();
  return written.ok() ? status : Fail(written);
}

ExitStatus Main(int argc, const char* const* argv) {
  PreferHugePages();
  std::ios::sync_with_stdio(false);
  try {
    const std::variant<Arguments, ExitStatus> read = ReadArguments(argc, argv);
    const auto* arguments = std::get_if<Arguments>(&read);
    return arguments != nullptr ? Run(*arguments) : *std::get_if<ExitStatus>(&read);
  } catch (const std::bad_alloc& /*error*/) {
    return Fail(internal::OutOfMemory());
  } catch (const std::exception& error) {
    return Fail(absl::InternalError(error.what()));
  }
}

}  // namespace
}  // namespace coppice::cli

int main(int argc, char** argv) { return static_cast<int>(coppice::cli::Main(argc, argv)); }
