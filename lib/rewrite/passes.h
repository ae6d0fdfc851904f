// The passes that keep the language of the bare rules. One with nothing to do gives back the
// revision that it was given.

#ifndef COPPICE_REWRITE_PASSES_H_
#define COPPICE_REWRITE_PASSES_H_

#include "rewrite/revision.h"

namespace coppice::internal {

// normal_forms.cc
RevisionPtr WithoutEmptyRules(RevisionPtr revision);
RevisionPtr WithoutUnitRules(RevisionPtr revision);
RevisionPtr WithoutUnitCycles(RevisionPtr revision);
RevisionPtr InChomskyForm(RevisionPtr revision);

// left_recursion.cc
enum class RecursionRemoval {
  kSubstitution,  // The textbook's, for as long as its result stays small.
  kLeftCorners,   // It makes no common prefixes of its own.
};
RevisionPtr WithoutLeftRecursion(RevisionPtr revision, RecursionRemoval method);

// left_factor.cc
RevisionPtr LeftFactored(const RevisionPtr& revision);

// followers.cc: turns a FIRST/FOLLOW conflict within a rule into a common prefix.
RevisionPtr WithFollowersAbsorbed(const RevisionPtr& revision);

// loops.cc
RevisionPtr WithLoops(RevisionPtr revision);

// dangling_else.cc
RevisionPtr WithoutDanglingElse(const RevisionPtr& revision);

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_PASSES_H_
