#include "cli/commands.hpp"
#include "hubfront/error.hpp"
#include "io/output.hpp"
#include "model/words.hpp"
#include "report/embedded.hpp"

namespace hubfront::cli {
namespace {

class Example final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"example", "Write an instance to try",
            R"(  hubfront example iran-37 -o iran.json
      37 real cities with synthetic flows
  hubfront example tiny
      five nodes: a pattern for an instance of your own)"};
  }

  Arguments arguments() override {
    return {{"NAME", "NAME", "iran-37 (default) or tiny", into(name_)},
            {"-o,--output", "INSTANCE.json", "Where to write it (default: standard output)", into(output_)}};
  }

  int run(const Gpu& /*gpu*/) override {
    const auto found = embedded_files().find(name_ + ".json");
    if (found == embedded_files().end())
      throw InputError(unknown_word("example", name_, {"iran-37", "tiny"}));
    check_outputs({output_}, {});
    write_file(output_, found->second);
    return kDone;
  }

 private:
  std::string name_ = "iran-37";
  std::filesystem::path output_ = "-";
};

}  // namespace

std::unique_ptr<Command> example_command() { return std::make_unique<Example>(); }

}  // namespace hubfront::cli
