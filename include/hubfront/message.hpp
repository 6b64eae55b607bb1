// What the library has to tell its user without stopping. It prints nothing itself.
#pragma once

#include <functional>
#include <string>

namespace hubfront {

enum class Severity {
  progress,  ///< How far a long job has come.
  note,      ///< What was done, where the user might expect something else.
  warning,   ///< Something that may make the result differ from what the user wants.
  error,     ///< Why a job failed. The library throws an exception for this, and the program reports it.
};

struct Message {
  Severity severity = Severity::note;
  std::string text;

  /// The message as a line for a terminal or a log, such as "warning: the GPU failed".
  operator std::string() const {  // NOLINT(google-explicit-constructor): a handler may take the line alone.
    switch (severity) {
      case Severity::note:
        return "note: " + text;
      case Severity::warning:
        return "warning: " + text;
      case Severity::error:
        return "error: " + text;
      case Severity::progress:
        break;
    }
    return text;
  }
};

using MessageHandler = std::function<void(const Message&)>;

}  // namespace hubfront
