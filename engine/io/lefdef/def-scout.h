/* Most of a routed DEF is ROUTED clauses. Scouts read those in the text ahead, on every thread, and
 * the reader takes their work over when it gets there. A scout gives up at anything that is wrong
 * or unusual, and the reader then reads that clause itself, so no result or message depends on
 * them. */
#pragma once

#include "io/lefdef/reader.h"

/* With the reader at the word ROUTED, in a net that has no rule of its own: adds the clause's
 * segments to `*wiring`, and goes past it. FALSE if no scout has read it. */
gboolean grl_reader_take_scouted (GrlReader *self, GArray **wiring);

/* They set out only once, from the reader's word. They look at layers, vias and rules, so they must
 * be recalled before any is added, and at the end. */
void grl_reader_send_scouts (GrlReader *self);
void grl_reader_recall_scouts (GrlReader *self);

/* What a scout does: reads the paths after the word ROUTED. */
void grl_read_def_signal_paths (GrlReader *self, GArray *wiring);

/* Lets the scouts go further. If the reader `forgets`, also gives back the memory of the text from
 * `start` to its last word, once that is much. Returns where the text that is still held starts. */
const char *grl_reader_forget (GrlReader *self, const char *start);
