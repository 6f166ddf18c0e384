#include "cell/architecture.h"

#include <glib/gi18n-lib.h>

#define HORIZONTAL (1 << GRL_LAYER_M0 | 1 << GRL_LAYER_M2)
#define METALS (HORIZONTAL | 1 << GRL_LAYER_M1)
#define DRAWN (1 << GRL_LAYER_M1 | 1 << GRL_LAYER_M2)
#define CUTS (1 << GRL_LAYER_DEVICE | 1 << GRL_LAYER_M0 | 1 << GRL_LAYER_M1)
#define MAX_NM 1000

static const char *const break_names[] = { "single", "mixed", "double", NULL };

/* clang-format off */
static const GrlOption table[GRL_N_OPTIONS] = {
  [GRL_OPTION_MAR] = { "mar", N_("Minimum area"),
    N_("A run of metal is at least this long."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, METALS },
  [GRL_OPTION_EOL] = { "eol", N_("End of line"),
    N_("The gap between line ends that face each other."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, METALS },
  [GRL_OPTION_EOL_ADJACENT] = { "eol_adjacent", N_("Adjacent ends"),
    N_("The gap between line ends that face each other on adjacent tracks."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, METALS },
  [GRL_OPTION_PRL] = { "prl", N_("Parallel run length"),
    N_("Wires that pass each other on adjacent tracks overlap by at least this much."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, HORIZONTAL },
  [GRL_OPTION_SHR] = { "shr", N_("Step height"),
    N_("Like line ends on adjacent tracks are level, or at least this far apart."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, HORIZONTAL },
  [GRL_OPTION_VR] = { "vr", N_("Via spacing"),
    N_("The distance between any two contacts, and between vias of different nets."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, CUTS },
  [GRL_OPTION_MPO] = { "mpo", N_("Pin openings"),
    N_("A pin on M1 has this many sites with no other net above them."),
    GRL_OPTION_IS_COUNT, 0, 12 },
  [GRL_OPTION_CROSSTALK] = { "crosstalk", N_("Crosstalk"),
    N_("Two marked nets do not run side by side for this many half gate pitches."),
    GRL_OPTION_IS_COUNT, 0, 100 },
  [GRL_OPTION_BREAKS] = { "breaks", N_("Diffusion breaks"),
    N_("One dummy gate parts two diffusions, or two do; mixed allows one inside a latch."),
    GRL_OPTION_IS_CHOICE, GRL_BREAKS_SINGLE, GRL_BREAKS_DOUBLE, 0, break_names },
  [GRL_OPTION_FST] = { "fst", N_("Size transitions"),
    N_("Transistors of different heights may share a diffusion."),
    GRL_OPTION_IS_FREEDOM, 0, 1 },
  [GRL_OPTION_GATE_CUT] = { "gate_cut", N_("Gate cuts"),
    N_("The two gates of one column may be different nets."),
    GRL_OPTION_IS_FREEDOM, 0, 1 },
  [GRL_OPTION_SPLIT] = { "split", N_("Splitting"),
    N_("The fingers of a wide transistor may stand apart."),
    GRL_OPTION_IS_FREEDOM, 0, 1 },
  [GRL_OPTION_ACCESS] = { "access", N_("Pin accessibility"),
    N_("After the width, make the pins as easy to reach from M2 as possible."),
    GRL_OPTION_IS_FREEDOM, 0, 1 },
  [GRL_OPTION_FINS] = { "fins", N_("Fins"),
    N_("The most fins that one finger has."),
    GRL_OPTION_IS_COUNT, 1, 16 },
  [GRL_OPTION_TRACKS] = { "tracks", N_("Tracks"),
    N_("Horizontal routing tracks between the rails."),
    GRL_OPTION_IS_COUNT, 2, 12 },
  [GRL_OPTION_CONTACT_ROWS] = { "contact_rows", N_("Contact rows"),
    N_("Tracks, from each rail inwards, on which a diffusion takes a contact."),
    GRL_OPTION_IS_COUNT, 1, 6 },
  [GRL_OPTION_CPP] = { "cpp", N_("Gate pitch"),
    N_("The contacted poly pitch, in nm."),
    GRL_OPTION_IS_COUNT, 2, MAX_NM },
  [GRL_OPTION_TRACK_PITCH] = { "track_pitch", N_("Track pitch"),
    N_("The pitch of M0 and M2, in nm."),
    GRL_OPTION_IS_COUNT, 2, MAX_NM },
  [GRL_OPTION_M1_PITCH] = { "m1_pitch", N_("M1 pitch"),
    N_("In nm. The gear ratio is the gate pitch to this."),
    GRL_OPTION_IS_COUNT, 2, MAX_NM },
  [GRL_OPTION_M1_OFFSET] = { "m1_offset", N_("M1 offset"),
    N_("From the first dummy gate to the first M1 track, in nm."),
    GRL_OPTION_IS_COUNT, 0, MAX_NM },
  [GRL_OPTION_HEIGHT] = { "height", N_("Cell height"),
    N_("From the middle of one rail to that of the other, in nm."),
    GRL_OPTION_IS_COUNT, 2, 20 * MAX_NM },
  [GRL_OPTION_SPACE] = { "space", N_("Spacing"),
    N_("On a native stack, the gap between the sides of two wires."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, DRAWN },
  [GRL_OPTION_EOL_SIDE] = { "eol_side", N_("End to side"),
    N_("On a native stack, the gap between a line end and the side of a wire."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, 1 << GRL_LAYER_M1 },
  [GRL_OPTION_CORNER] = { "corner", N_("Corner spacing"),
    N_("On a native stack, the distance between corners that face each other."),
    GRL_OPTION_IS_DISTANCE, 0, MAX_NM, DRAWN },
  [GRL_OPTION_NOTCH] = { "notch", N_("Notches"),
    N_("On a native stack, a finger may be lower than both of its neighbours."),
    GRL_OPTION_IS_FREEDOM, 0, 1 },
};
/* clang-format on */

const GrlOption *
grl_option_get (GrlOptionId id)
{
  g_assert (id < GRL_N_OPTIONS);
  return &table[id];
}
