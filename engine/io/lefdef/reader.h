/* What the readers of LEF, DEF and guide files share: the words of a file, and the design so far.
 *
 * The first error is kept, and from then on the file seems to be at its end. So a reader can go on
 * without testing each step, as long as its loops end with the file. */
#pragma once

#include "model/design/source.h"
#include "model/design/warnings.h"

typedef struct
{
  GrlDesign *design;
  GrlTech *tech;
  GHashTable *planes;  /* every layer's name, to its plane; 0 for those that carry no wires */
  GHashTable *vias;    /* name, to index plus one */
  GHashTable *sites;   /* name, to width */
  GHashTable *remarks; /* what has been remarked on, to its index plus one */
  GPtrArray *library_properties;      /* of strings: a name, then its statements */
  gint64 n_shapes;                    /* that repetitions have made */
  int lef_units;                      /* of the first LEF file that gives any; or 0 */
  const GPtrArray *later_files;       /* of names: each one's cells replace those before; or NULL */
  gboolean has_moved_pins;            /* from one net to another */
  int edge_pitch[GRL_MAX_LAYERS + 1]; /* from a row's edge to its first track; or 0 */

  const char *file, *text;
  double scale;  /* the technology's units in one of the file's */
  GString *word; /* the next word, not yet taken */
  gboolean quoted, at_end;
  int line;                        /* of that word */
  const char *start, *rest, *last; /* its start and end, and the end of the word before */
  gsize item_start;                /* in a DEF section: the end of the word before the last "-" */
  GError *error;

  /* See def-scout.h. */
  int jobs;
  gboolean is_scout, forgets, has_sent_scouts;
  struct _GrlScouts *scouts; /* or NULL */
  GArray *no_routes;         /* empty: the `routes` of every routed net, if the text is forgotten */
} GrlReader;

void grl_reader_init (GrlReader *self, GrlDesign *design);
void grl_reader_clear (GrlReader *self);

/* Turns to a file, or to a quoted property at `line` of one. `file` must outlive the design. */
void grl_reader_open (GrlReader *self, const char *file, const char *text, int line);
void grl_reader_next (GrlReader *self);
void grl_reader_fail (GrlReader *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* For what OpenROAD too reads past. */
#define grl_reader_warn(self, ...)                                                                 \
  grl_design_warn ((self)->design, (self)->file, (self)->line, __VA_ARGS__)

/* Keywords match in any case. `keywords` has spaces between them, and "A*" stands for a prefix. */
static inline gboolean
grl_reader_is (const GrlReader *self, const char *keyword)
{
  const char *word = self->word->str;
  const int case_bit = 'a' ^ 'A';

  /* For a literal keyword, the compiler does the counting and most of the comparing. */
  return ((word[0] ^ keyword[0]) & ~case_bit) == 0 && !self->quoted
         && self->word->len == strlen (keyword)
         && (memcmp (word, keyword, strlen (keyword)) == 0
             || g_ascii_strcasecmp (word, keyword) == 0);
}

gboolean grl_reader_is_any (const GrlReader *self, const char *keywords);
gboolean grl_reader_is_number (const GrlReader *self);

/* Fails, saying that this was expected. */
void grl_reader_miss (GrlReader *self, const char *keyword);

static inline gboolean
grl_reader_accept (GrlReader *self, const char *keyword)
{
  if (!grl_reader_is (self, keyword))
    return FALSE;
  grl_reader_next (self);
  return TRUE;
}

static inline void
grl_reader_expect (GrlReader *self, const char *keyword)
{
  if (!grl_reader_accept (self, keyword))
    grl_reader_miss (self, keyword);
}

/* Before anything that changes more than the reader: makes a scout give up, and then returns TRUE.
 */
gboolean grl_reader_stop_scout (GrlReader *self);

/* For the condition of a loop: takes `closing` and returns FALSE, or fails at the file's end. */
static inline gboolean
grl_reader_until (GrlReader *self, const char *closing)
{
  if (!self->at_end && !grl_reader_is (self, closing))
    return TRUE;
  grl_reader_expect (self, closing);
  return FALSE;
}

/* Fails unless the next word can be a name. */
void grl_reader_require_name (GrlReader *self);

/* Each takes a word. A name lives as long as the design. */
const char *grl_reader_name (GrlReader *self);
double grl_reader_number (GrlReader *self);
int grl_reader_count (GrlReader *self);
GrlOrient grl_reader_orient (GrlReader *self);

/* Rounded to the nearest unit, as a router does. A distance is not negative. */
int grl_reader_coordinate (GrlReader *self);
int grl_reader_distance (GrlReader *self);

/* "( x y )" or "x y"; a star repeats the coordinate of `previous`. */
GrlPoint grl_reader_point (GrlReader *self, GrlPoint previous);

/* Takes the points that follow, and appends the pieces (see staircase.h) that fill them, for a
 * shape of that kind on that plane. */
void grl_reader_polygon (GrlReader *self, GrlShapeKind kind, int plane, GArray *pieces);

/* Appends the pieces of a slanted wire. */
void grl_reader_slanted_wire (GrlReader *self, GrlShapeKind kind, int plane, GrlPoint from,
                              GrlPoint to, int width, int extension, GArray *pieces);

/* Takes "DO n BY m STEP x y", if it follows, as an array of GrlPoint: the offset of each copy. */
GArray *grl_reader_repetition (GrlReader *self);

/* Fails, and returns FALSE, once repetitions have made more shapes than we take. */
#define GRL_MAX_MADE_SHAPES 20000000
gboolean grl_reader_afford (GrlReader *self, gint64 n_shapes);

/* A layer's plane, or 0 for one that carries no wires. An unknown layer is an error if `required`,
 * and otherwise is listed as skipped. */
int grl_reader_plane (GrlReader *self, gboolean required);

/* A via's index; or GRL_NONE, and it is listed as missing. */
int grl_reader_via (GrlReader *self);

/* Gives a non-default rule the via of that name. FALSE if there is none. */
gboolean grl_reader_give_via (GrlReader *self, GrlNonDefaultRule *rule, const char *name);
GrlViaType *grl_reader_add_via (GrlReader *self, const char *name);

/* Takes one parameter of a generated via, from VIARULE to PATTERN; FALSE if none follows. */
typedef struct
{
  int planes[3];
  GrlPoint cut, gap, enclosure[2], offset[2], origin;
  int rows, cols;
  const char *pattern;
} GrlViaRecipe;

gboolean grl_reader_via_parameter (GrlReader *self, GrlViaRecipe *recipe);
void grl_reader_generate_via (GrlReader *self, const GrlViaRecipe *recipe, GrlViaType *via);

/* Past the next semicolon; past "END name". */
void grl_reader_skip_statement (GrlReader *self);
void grl_reader_skip_block (GrlReader *self, const char *name);

/* Skips a statement, and lists it unless its keyword is among `harmless`. */
void grl_reader_pass_over (GrlReader *self, const char *harmless);
void grl_reader_remark (GrlReader *self, GArray *remarks, const char *name);

/* Lists a rule as not modelled. `layer` may be NULL. */
void grl_reader_unmodelled (GrlReader *self, const char *rule, const char *layer);

/* Where the last word that was taken ends. */
static inline gsize
grl_reader_offset (const GrlReader *self)
{
  return self->last - self->text;
}

/* Keeps a source that ends there. */
static inline void
grl_reader_add_source (GrlReader *self, GrlSource source)
{
  source.end = grl_reader_offset (self);
  g_array_append_val (self->design->sources, source);
}

/* Takes a statement outside the layers, if it is that of a rule. */
gboolean grl_read_lef_library_rule (GrlReader *self);

/* If the next word starts an antenna, density or current rule, lists its whole family as not
 * modelled. The reader stays where it is. */
gboolean grl_reader_note_family (GrlReader *self);

/* The rest of a PROPERTY statement of a macro or a pin. Lists those that are rules. */
void grl_read_lef_cell_property (GrlReader *self);

/* Once all files are read. */
void grl_reader_finish_rules (GrlReader *self);

/* Once the DEF is read: tells the signal nets among the special ones, and frees their stubs. */
void grl_reader_adopt_stubs (GrlReader *self);

/* At the end of a LEF file. */
void grl_reader_put_back_side_last (GrlReader *self);

void grl_read_lef_same_net_spacing (GrlReader *self);
void grl_read_lef (GrlReader *self);
void grl_read_lef_layer (GrlReader *self);
void grl_read_lef_macro (GrlReader *self);
void grl_read_lef_via_rule (GrlReader *self);
void grl_read_def (GrlReader *self);
void grl_read_def_net (GrlReader *self, gboolean special);
void grl_read_def_row (GrlReader *self);
void grl_read_def_regions (GrlReader *self);
void grl_reader_block_placement (GrlReader *self, const GArray *pieces);
void grl_read_guides (GrlReader *self);

/* Adds to the net's `routes`. */
void grl_reader_note_route (GrlReader *self, GrlDesignNet *net, GrlSpan span);

/* Takes each pin off the nets that a later one has taken it from. */
void grl_reader_finish_nets (GrlReader *self);

/* LEF's LAYER, RECT, POLYGON, PATH and VIA statements, up to and with END. Adds copies of `like`.
 */
void grl_read_lef_geometry (GrlReader *self, GrlShape like, GArray *shapes);

/* "EXCEPTPGNET", "SPACING s" or "DESIGNRULEWIDTH w", if one follows. */
gboolean grl_reader_own_spacing (GrlReader *self, GrlShape *like);

/* Appends a copy of `like` for each of the boxes, or of a via's shapes; none on plane 0. */
void grl_shapes_add_pieces (GArray *shapes, GrlShape like, const GArray *pieces, GrlPoint offset);
void grl_shapes_add_via (GArray *shapes, GrlShape like, const GrlViaType *via, GrlPoint at);

/* DEF's options start with a plus. Takes it, or the semicolon and then returns FALSE. */
gboolean grl_reader_next_option (GrlReader *self);

/* Skips to the next option, and lists this one unless its keyword is among `harmless`. */
void grl_reader_pass_over_option (GrlReader *self, const char *harmless);
