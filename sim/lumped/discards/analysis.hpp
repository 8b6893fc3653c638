#pragma once

namespace baysim {
class Scenario;
struct Findings;
}  // namespace baysim

namespace baysim::lumped {

/// What `baysim lumped` reports of the discards model.
void analyse_discards(const Scenario& scenario, Findings& findings);

}  // namespace baysim::lumped
