/* What the last conflict of a clip still says after an edit has made one of its pins longer. */
#pragma once

#include "model/answer.h"
#include "solve/sat/formula.h"

/* Tells a formula of the whole of a clip that the members of the conflict in `before` need a via
 * where a pin has grown. It does nothing if they differ in any other way that asks less. `before`
 * may be NULL. */
void grl_formula_recall_conflict (GrlFormula *formula, const GrlAnswer *before);
