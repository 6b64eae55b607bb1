#include "cli/commands.hpp"
#include "cli/saved_front.hpp"
#include "io/output.hpp"
#include "report/page.hpp"

namespace hubfront::cli {
namespace {

class Report final : public SavedFrontCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"report", "Turn a saved front into a page to explore in a browser",
            "  hubfront report iran.json front.json\n      writes front.html: one file, which works offline"};
  }

  Arguments arguments() override {
    return front_arguments() + Arguments{{"-o,--output", "PAGE.html",
                                          "Where to write it (default: beside the front)", into(output_)}};
  }

  int run(const Gpu& gpu) override {
    if (output_.empty()) output_ = std::filesystem::path(front_file_).replace_extension(".html");
    load({output_}, gpu);
    write_file(output_, report_page(instance_, *problem_, approximation_, solutions_, recommended_));
    print_summary("The report is in " + shown(output_) + "\n", {output_});
    return kDone;
  }

 private:
  std::filesystem::path output_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<Report>(); }

}  // namespace hubfront::cli
