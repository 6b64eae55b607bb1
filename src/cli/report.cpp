#include "cli/commands.hpp"
#include "cli/saved_front.hpp"
#include "io/output.hpp"
#include "report/page.hpp"
#include "report/summary.hpp"

namespace hubfront::cli {
namespace {

class Report final : public SavedFrontCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"report", "Turn a saved front into a page to explore in a browser",
            R"(  hubfront report iran.json front.json
      writes front.html: one file, which works offline
  hubfront report iran.json front.json --baseline today.csv --deadline 24
      compared with today's network, and with the share of the flow that arrives within 24 hours)"};
  }

  Arguments arguments() override {
    return front_arguments() + Arguments{{"-o,--output", "PAGE.html",
                                          "Where to write it (default: beside the front)", into(output_)}};
  }

  int run(const Gpu& gpu) override {
    if (output_.empty()) output_ = front_file().replace_extension(".html");
    const Briefing briefing = load({output_}, gpu);
    write_file(output_, report_page(briefing));
    print_summary(front_summary(briefing, instance_line(briefing.instance) + "\n") + "\nThe report is in " +
                      shown(output_) + "\n",
                  {output_});
    return kDone;
  }

 private:
  std::filesystem::path output_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<Report>(); }

}  // namespace hubfront::cli
