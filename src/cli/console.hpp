// The terminal: results, messages, a progress line, and the signals that stop a run.
#pragma once

#include <atomic>
#include <string>
#include <string_view>

#include "hubfront/message.hpp"

namespace hubfront::cli {

/// To standard output. Throws std::system_error.
void print(std::string_view text);
/// To standard error, which is never worth failing for.
void print_error(std::string_view text);
/// Writes one line to standard error, under the program's name.
void show_message(const Message& message);
inline void say(Severity severity, const std::string& text) { show_message({severity, text}); }

/// Whether a line of progress would be shown now: standard error is a terminal, and the last line is a tenth
/// of a second old.
bool progress_due();
/// Rewrites one line of standard error if that is due. It is cut to the terminal's width.
void show_progress(const std::string& line);
void clear_progress();

/// From now on SIGINT and SIGTERM set the flag; a second SIGINT ends the process.
const std::atomic<bool>& catch_signals();
/// `status`, unless a signal came: then 128 plus its number.
int status_after_signals(int status);

}  // namespace hubfront::cli
