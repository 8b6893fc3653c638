#pragma once

namespace baysim {
class Scenario;
struct Findings;
}  // namespace baysim

// What `baysim lumped` reports of each model.
namespace baysim::lumped {

void analyse_space_competition(const Scenario& scenario, Findings& findings);
void analyse_interbreeding(const Scenario& scenario, Findings& findings);
void analyse_replacement(const Scenario& scenario, Findings& findings);
void analyse_discards(const Scenario& scenario, Findings& findings);

}  // namespace baysim::lumped
