/* A conflict and its members in plain words. All strings are translated, and the caller's. */
#pragma once

#include "model/conflict.h"

char *grl_conflict_sentence (const GrlConflict *conflict, const GrlProblem *problem);

/* "A1 of net127", or "pin7 of net127" for a pin with no label. */
char *grl_pin_phrase (const GrlProblem *problem, int index);

/* "“Via spacing” (vr 2.24)", with each value if the layers differ. */
char *grl_rule_phrase (const GrlProblem *problem, GrlRuleId id);
