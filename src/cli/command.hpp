// A command as data: its arguments, its help and what it does. Only parser.cpp sees the parsing library.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "evaluator/gpu.hpp"

namespace hubfront::cli {

enum ExitStatus {
  kDone = 0,
  kFailed = 1,
  kWrongInput = 2,
  kInfeasible = 3,
  kBackendUnavailable = 4,
  kSignalled = 128
};

using Setter = std::function<void(const std::string&)>;

struct Argument {
  enum Kind { optional, required, repeated, one_or_more, flag };

  std::string names;  ///< Such as "-o,--output". A name with no dash is positional.
  std::string value;  ///< What the help calls the value. For a file it is FILE, FOLDER, or such as OUT.json.
  std::string help;
  Setter set;  ///< Throws InputError; the parser puts the argument's name before the message.
  Kind kind = optional;
};
using Arguments = std::vector<Argument>;

class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  struct Help {
    std::string name;
    std::string summary;
    std::string examples;
  };
  [[nodiscard]] virtual Help help() const = 0;
  /// The setters write to this object.
  virtual Arguments arguments() = 0;
  /// Returns the exit status.
  virtual int run(const Gpu& gpu) = 0;
};

/// Parses the command line, runs the command, and turns what it throws into a message and an exit status.
int run_program(int argc, const char* const* argv, const Gpu& gpu);

/// In the order of the help.
std::vector<std::unique_ptr<Command>> all_commands();

/// Strict readers of values. They throw InputError.
double to_number(const std::string& text);
std::uint64_t to_count(const std::string& text, std::uint64_t most = UINT64_MAX);
std::vector<std::string> split_list(const std::string& text);

Setter into(std::string& target);
Setter into(std::filesystem::path& target);
Setter into(double& target);
Setter into(int& target);
Setter into(std::uint64_t& target);
Setter into(bool& target);

template <class T>
Setter into(std::optional<T>& target) {
  return [&target](const std::string& text) { into(target.emplace())(text); };
}

/// Appends each value as it is.
template <class T>
Setter append_to(std::vector<T>& target) {
  return [&target](const std::string& text) { into(target.emplace_back())(text); };
}

/// Replaces the list by the values between commas.
template <class T>
Setter list_into(std::vector<T>& target) {
  return [&target](const std::string& text) {
    target.clear();
    for (const std::string& item : split_list(text)) append_to(target)(item);
  };
}

Arguments operator+(Arguments first, const Arguments& second);

}  // namespace hubfront::cli
