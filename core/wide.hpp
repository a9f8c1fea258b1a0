#pragma once

namespace isdcu {

/// Holds the product of any two times or costs.
__extension__ using Wide = __int128;

}  // namespace isdcu
