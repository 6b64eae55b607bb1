#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <system_error>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "hubfront/error.hpp"
#include "hubfront/version.hpp"
#include "model/words.hpp"

namespace hubfront::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  hubfront example iran-37 -o iran.json           get an instance to try
  hubfront solve iran.json --report iran.html     search, and look at the trade-off
  hubfront solve --help                           every command has examples of its own

Exit status: 0 done; 2 wrong usage or input; 3 no feasible design; 4 back end unavailable or failed;
128 + the signal's number when interrupted; 1 anything else.)";

/// From version 2.5 on, CLI11 would fill the description and the examples as paragraphs.
class HelpFormatter final : public CLI::Formatter {
 public:
  HelpFormatter() { column_width(32); }

  std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
    return make_description(app) + make_usage(app, name) + make_positionals(app) + make_groups(app, mode) +
           make_subcommands(app, mode) + "\n" + app->get_footer() + "\n";
  }
};

void add_argument(CLI::App& app, const Argument& argument) {
  const Setter set = [argument](const std::string& text) {
    try {
      argument.set(text);
    } catch (const InputError& error) {
      throw InputError(argument.names.substr(argument.names.rfind(',') + 1) + ": " + error.what());
    }
  };
  if (argument.kind == Argument::flag) {
    app.add_flag_callback(
        argument.names, [set] { set(""); }, argument.help);
    return;
  }
  CLI::Option* option = app.add_option(
      argument.names,
      [set](const CLI::results_t& values) {
        std::for_each(values.begin(), values.end(), set);
        return true;
      },
      argument.help);
  option->type_name(argument.value)
      ->required(argument.kind == Argument::required || argument.kind == Argument::one_or_more);
  if (argument.kind != Argument::repeated && argument.kind != Argument::one_or_more) {
    // A later value replaces an earlier one, but a file is never dropped in silence.
    const bool is_file = argument.value == "FILE" || argument.value == "FOLDER" ||
                         argument.value.find('.') != std::string::npos;
    option->multi_option_policy(is_file ? CLI::MultiOptionPolicy::Throw : CLI::MultiOptionPolicy::TakeLast);
  } else if (option->get_positional()) {
    option->expected(argument.kind == Argument::one_or_more ? 1 : 0, -1)->allow_extra_args();
  } else {
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

/// Names the likely spelling of the first argument that the command does not know.
std::string unexpected(const CLI::App& command) {
  const std::string word = command.remaining().front();
  if (!word.starts_with('-')) return fmt::format("unexpected argument {}", in_quotes(word));
  std::vector<std::string> known;
  for (const CLI::Option* option : command.get_options()) {
    if (!option->get_lnames().empty()) known.push_back("--" + option->get_lnames().front());
  }
  return unknown_word("option", word.substr(0, word.find('=')), known);
}

int parse_and_run(int argc, const char* const* argv, const Gpu& gpu) {
  CLI::App app(
      "hubfront designs hub-and-spoke networks: it returns the Pareto front of cost, social benefit\nand the "
      "longest travel time.\n",
      "hubfront");
  app.set_version_flag("--version", std::string("hubfront ") + kVersion);
  app.footer(kExamples);
  app.require_subcommand(0, 1);
  app.formatter(std::make_shared<HelpFormatter>());
  const std::vector<std::unique_ptr<Command>> commands = all_commands();
  std::vector<std::string> names;
  for (const auto& command : commands) {
    const Command::Help help = command->help();
    CLI::App* parser =
        app.add_subcommand(help.name, help.summary)->footer("Examples:\n" + help.examples)->allow_extras();
    for (const Argument& argument : command->arguments()) add_argument(*parser, argument);
    names.push_back(help.name);
  }
  if (argc < 2) {
    print_error(app.help());
    return kWrongInput;
  }
  const auto chosen =
      static_cast<std::size_t>(std::find(names.begin(), names.end(), argv[1]) - names.begin());
  if (chosen == names.size() && argv[1][0] != '-') throw InputError(unknown_word("command", argv[1], names));
  const std::string advice =
      fmt::format(" (see hubfront {}--help)", chosen < names.size() ? names[chosen] + " " : "");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print(text.str());
    return kDone;
  } catch (const CLI::ParseError& error) {
    for (const CLI::App* command : app.get_subcommands()) {
      for (const CLI::Option* option : command->get_options()) {
        if (option->count() > 1 && option->get_multi_option_policy() == CLI::MultiOptionPolicy::Throw &&
            !option->get_type_name().empty())
          throw InputError(
              fmt::format("{} is given twice, but takes one file{}", option->get_name(), advice));
      }
    }
    throw InputError(printable(error.what()) + advice);
  }
  if (chosen == names.size()) throw InputError("the command must come first" + advice);
  const CLI::App& parser = *app.get_subcommand(names[chosen]);
  if (parser.remaining_size() > 0) throw InputError(unexpected(parser) + advice);
  return commands[chosen]->run(gpu);
}

int fail(const std::exception& error, int status) {
  std::istringstream lines(error.what());
  for (std::string line; std::getline(lines, line);) say(Severity::error, line);
  return status;
}

}  // namespace

int run_program(int argc, const char* const* argv, const Gpu& gpu) {
  // A failed write must come back as an error, so that files are finished and drafts removed first.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return parse_and_run(argc, argv, gpu);
  } catch (const InputError& error) {
    return fail(error, kWrongInput);
  } catch (const InfeasibleError& error) {
    return fail(error, kInfeasible);
  } catch (const BackendError& error) {
    return fail(error, kBackendUnavailable);
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::broken_pipe) return fail(error, kFailed);
    std::signal(SIGPIPE, SIG_DFL);  // The reader has gone: end quietly, as other tools do.
    std::raise(SIGPIPE);
    return kSignalled + SIGPIPE;
  } catch (const std::bad_alloc&) {
    return fail(std::runtime_error("out of memory"), kFailed);
  } catch (const std::exception& error) {
    return fail(error, kFailed);
  }
}

}  // namespace hubfront::cli
