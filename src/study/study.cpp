#include "study/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <set>
#include <utility>

#include "api/calls.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "io/front_json.hpp"
#include "io/output.hpp"
#include "study/card_of_rank.hpp"
#include "study/course.hpp"

namespace hubfront {
namespace {

namespace fs = std::filesystem;

Front search_of(const Job& job, const SolveOptions& options, const Gpu& gpu) {
  if (job.replanning) return replan(*job.instance, *job.replanning, options, gpu);
  const SearchProblem problem = problem_for(*job.instance, options);
  if (!job.own) return solve(*job.instance, problem, options, gpu);
  const auto start = std::chrono::steady_clock::now();
  const std::vector<Design> designs = job.own(*job.instance, options);
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  Front front = front_of_designs(*job.instance, problem, designs, options, gpu);
  front.run.seconds = took.count();
  if (options.interrupt != nullptr && *options.interrupt) front.run.stopped_by = StopReason::interrupted;
  return front;
}

/// Throws Json::exception if the record is malformed.
std::vector<Points> course_of(const Json& run, Points last) {
  const Goals goals = goals_of(run.at("objectives"));
  for (Point& point : last) point = goals.counted(point);
  std::vector<Points> course = run.value("course", std::vector<Points>());
  course.push_back(std::move(last));
  return course;
}

}  // namespace

void check_seeds(const std::string& name, int seeds) {
  if (seeds < 1 || seeds > 10'000)
    throw InputError(fmt::format("{}: {} is not between 1 and 10000", name, seeds));
}

std::string file_name_of(const std::string& text) {
  std::string name;
  for (const char byte : text.substr(0, 100)) {
    const bool plain =
        (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
    if (plain || (!name.empty() && name.back() != '-')) name += plain ? byte : '-';
  }
  return name;
}

Study::Study(fs::path folder, std::vector<Job> jobs)
    : folder_(std::move(folder)), jobs_(std::move(jobs)), settings_(plan_text(jobs_)) {}

fs::path Study::run_file(std::size_t index) const {
  return folder_ / "runs" / fmt::format("{:04}-{}.json", index, file_name_of(jobs_[index].name));
}

StoredPlan Study::claim_folder() const {
  const fs::path file = folder_ / "study.json";
  std::error_code error;
  // The folder is listed first, as another rank may claim it meanwhile. A draft that a kill left behind does
  // not make it someone else's.
  bool has_files = false;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, error))
    has_files = has_files || !entry.path().filename().string().starts_with(".hubfront-");
  if (!fs::exists(file, error)) {
    if (has_files) {
      throw InputError(fmt::format(
          "{}: this folder has files but no study.json; choose a new or an empty one", shown(folder_)));
    }
    fs::create_directories(folder_, error);
    if (error) throw InputError(fmt::format("{}: cannot be made: {}", shown(folder_), error.message()));
    write_new_file(file, settings_);  // If another study was quicker, the comparison below finds that out.
  }
  StoredPlan plan = parse_plan(read_text(file, {}), shown(file));
  if (const auto conflict = plan_conflict(plan, parse_plan(settings_, "settings"), jobs_)) {
    throw InputError(fmt::format("{}: this study was made with other settings: {}; choose another folder",
                                 shown(folder_), *conflict));
  }
  fs::create_directories(folder_ / "runs", error);
  check_outputs({folder_ / "runs" / "trial.json"}, {});
  return plan;
}

std::set<std::string> Study::check_stored_runs(const StoredPlan& plan) const {
  std::set<std::string> programs;
  for (std::size_t index = 0; index < jobs_.size(); ++index) {
    if (!fs::exists(run_file(index))) continue;
    const Json header = load_front(run_file(index), {}).header;
    const Json::json_pointer place("/run/program");
    const std::string program =
        header.contains(place) && header[place].is_string() ? header[place].get<std::string>() : "";
    if (const auto setting = run_conflict(plan.runs[index], header, program == plan.program)) {
      throw InputError(
          fmt::format("{}: this is not the run that the study plans, as it differs in {}; move it away, and "
                      "it is done again",
                      shown(run_file(index)), *setting));
    }
    programs.insert(program);
  }
  return programs;
}

void Study::choose_folder(const Say& say) {
  const StoredPlan plan = claim_folder();
  std::set<std::string> programs = check_stored_runs(plan);
  if (programs.size() == 1 && missing_runs().empty()) {
    if (*programs.begin() != this_program())
      say(Severity::note,
          fmt::format("all the stored runs are from {}, so the tables show its results, under its defaults",
                      *programs.begin()));
    return;
  }
  programs.insert(plan.program);
  programs.erase(this_program());
  if (programs.empty()) return;
  const fs::path outer = std::exchange(folder_, folder_ / file_name_of(this_program()));
  say(Severity::note,
      fmt::format("{} was begun by {}, whose runs cannot share a table with those of {}. They stay as "
                  "they are, and the whole study is done in {}",
                  shown(outer), fmt::join(programs, " and "), this_program(), shown(folder_)));
  choose_folder(say);
}

bool Study::run_job(std::size_t index, const Ranks& ranks, const Gpu& gpu) const {
  const Job& job = jobs_[index];
  SolveOptions options = job.options;
  options.max_designs = 0;
  if (options.threads == 0) options.threads = ranks.threads();
  const CardOfRank own_card(gpu, ranks.local_rank);
  const Gpu& card = ranks.local_size > 1 ? own_card : gpu;
  Front front;
  try {
    front = search_of(job, options, card);
  } catch (const InfeasibleError& error) {
    // That a network does not hold is one of the results for which it is replanned.
    if (options.on_message && !job.replanning)
      options.on_message({Severity::warning, job.name + ": " + error.what()});
    const SearchProblem problem = problem_for(*job.instance, options);
    front.run = job.own ? own_run(*job.instance, problem, options)
                        : planned_run(problem, options, goals_of(options.objectives));
    front.run.failure = error.what();
  }
  if (front.run.stopped_by == StopReason::backend_failure) throw BackendError(front.run.failure);
  if (front.run.stopped_by == StopReason::interrupted) return false;
  OrderedJson notes = OrderedJson::object();
  if (job.replanning) notes["network"] = job.replanning->text();
  if (!front.course.empty()) notes["course"] = course_steps(front.course);
  write_file(run_file(index), front_json(*job.instance, front, notes));
  return true;
}

std::vector<std::size_t> Study::missing_runs() const {
  // A network file system may remember that a file was absent, but it lists a folder afresh.
  std::set<fs::path> stored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / "runs"))
    stored.insert(entry.path());
  std::vector<std::size_t> missing;
  for (std::size_t index = 0; index < jobs_.size(); ++index) {
    if (!stored.contains(run_file(index))) missing.push_back(index);
  }
  return missing;
}

bool Study::run_share(const std::vector<std::size_t>& missing, const Ranks& ranks, const Gpu& gpu,
                      const Say& say) const {
  const std::size_t done = jobs_.size() - missing.size();
  if (ranks.rank == 0 && done > 0)
    say(Severity::progress, fmt::format("resuming: {} of {} runs are done", done, jobs_.size()));
  for (std::size_t turn = 0; turn < missing.size(); ++turn) {
    // Ranks that cannot meet may each find other runs missing, so they go by the place in the whole study.
    const std::size_t place = ranks.can_meet() ? done + turn : missing[turn];
    if (static_cast<int>(place % ranks.size) != ranks.rank) continue;
    say(Severity::progress,
        fmt::format("run {} of {}: {}", place + 1, jobs_.size(), jobs_[missing[turn]].name));
    if (!run_job(missing[turn], ranks, gpu)) return false;
  }
  return true;
}

bool Study::run(const Ranks& ranks, const Gpu& gpu, const Say& on_progress) {
  // Every rank must come to each meeting, even after a failure, or the others would wait for ever.
  const auto together = [&](const std::function<bool()>& work) {
    bool succeeded = false;
    try {
      succeeded = work();
    } catch (...) {
      static_cast<void>(ranks.greatest(1));
      throw;
    }
    return ranks.greatest(succeeded ? 0 : 1) == 0;
  };
  // Where ranks can meet, the first goes ahead, so that an error in the folder is reported once.
  const auto claim_first = [&] {
    if (ranks.rank == 0) choose_folder(on_progress);
    return true;
  };
  const auto claim_others = [&] {
    if (ranks.rank != 0) choose_folder([](Severity /*severity*/, const std::string& /*text*/) {});
    return true;
  };
  std::vector<std::size_t> missing;
  const auto list = [&] {
    missing = missing_runs();
    return true;
  };
  if (!together(claim_first) || !together(claim_others) || !together(list) ||
      !together([&] { return run_share(missing, ranks, gpu, on_progress); }))
    return false;
  if (ranks.can_meet()) return ranks.rank == 0;
  const std::size_t left = missing_runs().size();
  if (left > 0) {
    on_progress(Severity::progress,
                fmt::format("rank {} of {} has done its share; the last of them to finish writes the tables",
                            ranks.rank, ranks.size));
  }
  return left == 0;
}

Outcome Study::outcome(std::size_t index) const {
  FrontFile front = load_front(run_file(index), {});
  check_front(front, *jobs_[index].instance, {});
  Outcome outcome;
  outcome.points = stated_points(front, goals_of(jobs_[index].options.objectives).measure);
  outcome.designs = std::move(front.designs);
  const auto number = [&](const char* pointer) {
    const Json& value = front.header[Json::json_pointer(pointer)];
    return value.is_number() ? value.get<double>() : 0;
  };
  outcome.recommended = static_cast<std::size_t>(std::max(0.0, number("/recommended")));
  const std::string foreign =
      front.source + ": this is not the run that the study wrote; delete it, and it is done again";
  if (!front.header["run"].is_object() || outcome.points.size() != outcome.designs.size() ||
      outcome.recommended >= std::max<std::size_t>(outcome.points.size(), 1))
    throw InputError(foreign);
  try {
    if (!outcome.points.empty()) outcome.course = course_of(front.header["run"], outcome.points);
  } catch (const Json::exception&) {
    throw InputError(foreign);
  }
  if (!outcome.points.empty()) outcome.values = front.values[outcome.recommended];
  if (const Json* failure = member(front.header["run"], "failure");
      failure != nullptr && failure->is_string())
    outcome.failure = failure->get<std::string>();
  outcome.designs_scored = number("/run/designs_scored");
  outcome.moves_scored = number("/run/moves_scored");
  outcome.seconds = number("/run/seconds");
  return outcome;
}

void Study::save(const std::string& file_name, const std::string& content) const {
  write_file(folder_ / file_name, content);
}

void Study::save(const std::string& name, const Table& table) const {
  if (on_table) on_table(name, table);
  save(name + ".csv", table.csv());
  save(name + ".md", table.markdown());
  save(name + ".tex", table.latex());
}

}  // namespace hubfront
