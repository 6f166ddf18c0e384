/* Pin access of macros and pads, from the LEF alone. Each orientation is a tiny design in which the
 * macro lies at the offset that suits the tracks best, and each pin is judged alone there. */
#pragma once

#include "check/lef/drc.h"
#include "design/access/access.h"

/* Whether it has a signal pin; and whether it does, and is no cell for placement rows. */
gboolean grl_macro_has_signal_pins (const GrlMacro *self);
gboolean grl_macro_is_signal_block (const GrlMacro *self);
gboolean grl_design_has_signal_pins (const GrlDesign *self);

/* An array of GrlCellPlacement, without their findings: each orientation that its SYMMETRY
 * allows, the upright ones first. */
GArray *grl_list_block_placements (const GrlDesign *library, const GrlMacro *macro);

/* Fills in `access`, which has its pins listed, but for the verdict. Its score is 1 plus the share
 * of the pins that lie on tracks. */
GrlVerdict grl_study_block (const GrlCellAccess *block, const GrlCellPlacement *placement,
                            GrlAccess *access, const GrlBudget *budget);

/* macro-words.c. Where the corner must lie, as sentences; NULL for a standard cell. */
char *grl_access_describe_offsets (const GrlAccess *self, const GrlTech *tech);

/* What a pin breaks, as a sentence. `other` is the shape that it is too near, or NULL. */
char *grl_describe_pin_violation (const GrlTech *tech, const GrlDrcViolation *violation,
                                  const GrlShape *other);

/* Pins of which the same is to be said. */
typedef struct
{
  char *title; /* "32 pins (d[0], d[1] and 30 more)", or the one pin's name */
  char *names; /* all of them */
  char *text;
  guint first; /* among the access's pins */
  gboolean fails;
} GrlPinGroup;

/* An array that owns its GrlPinGroup, those that fail first. */
GArray *grl_access_group_pins (const GrlAccess *self, const GrlMacro *macro);
