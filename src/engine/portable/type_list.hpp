// A list of types that is fixed when the program is compiled, such as the kinds of move or the rules of a
// route.
#pragma once

#include <type_traits>

#include "engine/portable/portable.hpp"

namespace hubfront {

template <class... Types>
struct TypeList {
  static constexpr int kCount = sizeof...(Types);

  template <class Type>
  HUBFRONT_KERNEL static constexpr int index_of() {
    static_assert((std::is_same_v<Type, Types> || ...), "this type is not listed");
    int index = 0;
    static_cast<void>(((!std::is_same_v<Type, Types> && (++index, true)) && ...));
    return index;
  }

  /// Calls visitor(object, index) with an object of each type, in their order.
  template <class Visitor>
  HUBFRONT_KERNEL static void for_each(const Visitor& visitor) {
    (visitor(Types(), index_of<Types>()), ...);
  }

  /// Fills an aggregate with what `make` returns for an object of each type. This runs on the host only.
  template <class Result, class Make>
  static Result collect(const Make& make) {
    return {{make(Types())...}};
  }

  /// Calls `visitor` with an object of the type that has this index, if there is one.
  template <class Visitor>
  HUBFRONT_KERNEL static void visit(int wanted, const Visitor& visitor) {
    int index = 0;
    static_cast<void>(((wanted == index++ && (visitor(Types()), true)) || ...));
  }
};

}  // namespace hubfront
