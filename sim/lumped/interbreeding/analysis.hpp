#pragma once

namespace baysim {
class Scenario;
struct Findings;
}  // namespace baysim

namespace baysim::lumped {

/// What `baysim lumped` reports of the interbreeding model.
void analyse_interbreeding(const Scenario& scenario, Findings& findings);

}  // namespace baysim::lumped
