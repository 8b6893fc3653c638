#include "baysim/world/normal.hpp"

#include <boost/math/special_functions/erf.hpp>

namespace baysim {

double probit(double chance) {
    using Quick = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * chance, Quick());
}

}  // namespace baysim
