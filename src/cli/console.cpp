#include "cli/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <ctime>

#include "cli/command.hpp"
#include "io/names.hpp"
#include "io/output.hpp"

namespace hubfront::cli {
namespace {

std::atomic<bool> interrupted{false};
std::atomic<int> first_signal{0};
std::atomic<std::time_t> first_signal_time{0};
bool progress_shown = false;
std::chrono::steady_clock::time_point next_progress;

/// A line that wraps cannot be rewritten, so it loses its last words.
std::string fitted_to_terminal(std::string line) {
  winsize size{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return line;
  while (display_width(line) >= size.ws_col) {
    std::size_t cut = 0;
    for (const char* between : {", ", "; "}) {
      if (const std::size_t at = line.rfind(between); at != std::string::npos) cut = std::max(cut, at);
    }
    line.resize(cut);
  }
  return line;
}

/// `timeout` and some shells send one signal twice, so only a later one counts as the user's second.
void on_signal(int number) {
  if (first_signal == 0) {
    first_signal = number;
    first_signal_time = std::time(nullptr);
    interrupted = true;
  } else if (number == SIGINT && std::time(nullptr) > first_signal_time + 1) {
    ::_exit(kSignalled + number);
  }
}

}  // namespace

void print(std::string_view text) {
  clear_progress();
  write_file("-", text);
}

void print_error(std::string_view text) {
  clear_progress();
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void show_message(const Message& message) { print_error("hubfront: " + std::string(message) + "\n"); }

bool progress_due() {
  static const bool on_terminal = ::isatty(STDERR_FILENO) != 0;
  return on_terminal && std::chrono::steady_clock::now() >= next_progress;
}

void show_progress(const std::string& line) {
  if (!progress_due()) return;
  next_progress = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  std::fprintf(stderr, "\r%s\x1b[K", fitted_to_terminal(line).c_str());
  progress_shown = true;
}

void clear_progress() {
  if (progress_shown) std::fputs("\r\x1b[K", stderr);
  progress_shown = false;
}

const std::atomic<bool>& catch_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
  ::sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

int status_after_signals(int status) { return first_signal == 0 ? status : kSignalled + first_signal; }

}  // namespace hubfront::cli
