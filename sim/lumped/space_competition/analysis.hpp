#pragma once

namespace baysim {
class Scenario;
struct Findings;
}  // namespace baysim

// What `baysim lumped` reports of the space-competition model.
namespace baysim::lumped {

void analyse_space_competition(const Scenario& scenario, Findings& findings);

// Its sections.
void report_programme(const Scenario& scenario, Findings& findings);
void report_equilibria(const Scenario& scenario, Findings& findings);
void report_optimum(const Scenario& scenario, Findings& findings);
void report_control_map(const Scenario& scenario, Findings& findings);

}  // namespace baysim::lumped
