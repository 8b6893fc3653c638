#pragma once

namespace baysim {
class Scenario;
struct Findings;
}  // namespace baysim

namespace baysim::lumped {

/// What `baysim lumped` reports of the replacement model.
void analyse_replacement(const Scenario& scenario, Findings& findings);

}  // namespace baysim::lumped
