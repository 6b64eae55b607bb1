#include "search/gviwo/scheduler.hpp"

#include <algorithm>

namespace hubfront::gviwo {

Scheduler::Scheduler(State& state, const std::vector<Part*>& parts) : state_(state) {
  for (Part* part : parts) accounts_.push_back({part});
}

Scheduler::Account& Scheduler::account_of(const Part& part) {
  return *std::ranges::find(accounts_, &part, &Account::part);
}

bool Scheduler::update_shares() {
  double sum = 0;
  for (Account& account : accounts_) sum += account.share = account.part->work_weight();
  if (sum <= 0) return false;
  for (Account& account : accounts_) account.share /= sum;
  return true;
}

void Scheduler::offer_turn(Part& part) {
  Account& own = account_of(part);
  // A wide search lets a part run ahead of its share for a while, which is better than leaving walks idle.
  const double advance = 1 + tuning::kAdvanceMoves * (state_.width() - 1) * state_.search.problem.nodes();
  if (part.under_way() || own.share <= 0 || own.credit < -advance || !state_.search.has_room()) return;
  if (own.had_turn) {
    ++state_.generation;
    for (Account& account : accounts_) account.had_turn = false;
  }
  own.had_turn = true;
  if (state_.goes_on()) submit_for(part, part);
}

void Scheduler::submit_for(const Part& payer, Part& part) {
  if (!part.under_way() && state_.search.has_room()) charge(payer, part.submit(account_of(payer).share));
}

void Scheduler::charge(const Part& payer, double moves) {
  account_of(payer).credit -= moves;
  for (Account& account : accounts_) account.credit += moves * account.share;
}

void Scheduler::collect_next() {
  Part& first =
      *std::ranges::min(accounts_, {}, [](const Account& account) { return account.part->due(); }).part;
  // If no batch is under way, all credit lies with parts that have nothing to do. It must not hold up the
  // others.
  if (!first.under_way()) {
    for (Account& account : accounts_) account.credit = 0;
  }
  first.collect();
}

void Scheduler::collect_all() {
  for (const Account& account : accounts_) account.part->collect();
}

}  // namespace hubfront::gviwo
