#include <hubfront/files.hpp>
#include <hubfront/solve.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  const hubfront::Instance instance = hubfront::load_instance(argc > 1 ? argv[1] : "instance.json");
  hubfront::SolveOptions options;
  options.evaluations = 200'000;
  const hubfront::Front front = hubfront::solve(instance, options);

  const hubfront::Solution& chosen = front.solutions[front.recommended];
  for (const hubfront::Hub& hub : chosen.design.hubs) std::cout << instance.nodes[hub.node].name << '\n';
  std::cout << "cost " << hubfront::evaluate(instance, {chosen.design})[0].objectives.cost << '\n';
  hubfront::save_front("front.json", instance, front);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
