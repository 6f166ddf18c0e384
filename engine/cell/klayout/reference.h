/* A library whose cells are taken to be right. A deck that is meant for whole chips marks them too,
 * for the lack of well taps for instance, and such markers say nothing about a layout of ours. */
#pragma once

#include "cell/klayout/repair.h"

typedef struct _GrlReference GrlReference;

/* Of a GDSII file. It serves one checker, on one thread at a time. */
GrlReference *grl_reference_load (const char *path, GError **error);
void grl_reference_free (GrlReference *self);

/* Takes those out of the round's markers that the library has too: of the same rule, between the
 * same heights in the row, and either of the same length or both longer than a gate pitch. The
 * library is checked when that is first needed. Fails as grl_checker_run does. */
gboolean grl_reference_excuse (GrlReference *self, const GrlChecker *checker, GrlRepairRound *round,
                               const GrlBudget *budget, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlReference, grl_reference_free)
