// The passes that keep the language of the bare rules. One with nothing to do gives back the sketch
// that it was given.

#ifndef COPPICE_REWRITE_PASSES_H_
#define COPPICE_REWRITE_PASSES_H_

#include "rewrite/sketch.h"

namespace coppice::internal {

// normal_forms.cc
SketchPtr WithoutEmptyRules(SketchPtr sketch);
SketchPtr WithoutUnitRules(SketchPtr sketch);
SketchPtr WithoutUnitCycles(SketchPtr sketch);
SketchPtr InChomskyForm(SketchPtr sketch);

// left_recursion.cc
enum class RecursionCure {
  kSubstitution,  // The textbook's, for as long as its result stays small.
  kLeftCorners,   // It makes no common prefixes of its own.
};
SketchPtr WithoutLeftRecursion(SketchPtr sketch, RecursionCure cure);

// left_factor.cc
SketchPtr LeftFactored(SketchPtr sketch);

// followers.cc: turns a FIRST/FOLLOW conflict within a rule into a common prefix.
SketchPtr WithFollowersAbsorbed(SketchPtr sketch);

// loops.cc
SketchPtr WithLoops(SketchPtr sketch);

// dangling_else.cc
SketchPtr WithoutDanglingElse(SketchPtr sketch);

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_PASSES_H_
