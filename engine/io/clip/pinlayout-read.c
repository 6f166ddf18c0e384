/* Gives the records of a .pinLayout file their meaning. */
#include "io/clip/pinlayout.h"

#include "base/error.h"
#include "base/ints.h"
#include "io/clip/pinlayout-records.h"
#include "io/format.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

/* The fields of each kind of record: its words, then its numbers. */
/* clang-format off */
enum { CELL_ID, CELL_TYPE, CELL_ORIENTATION, CELL_INSTANCE };
enum { BIN_ID, BIN_PIN, BIN_CELL, BIN_TYPE, BIN_ORIENTATION };
enum { BIN_X, BIN_Y };
enum { NET_ID, NET_NAME, NET_SIZE, NET_FIRST_PIN };
enum { PIN_ID, PIN_NET, PIN_CELL, PIN_LABEL };
enum { PIN_X, PIN_Y, PIN_LENGTH, PIN_START };
enum { ROUTE_NAME };
enum { ROUTE_LAYER0, ROUTE_LAYER1, ROUTE_ROW0, ROUTE_ROW1, ROUTE_COL0, ROUTE_COL1 };
/* clang-format on */

/* One RouteInfo record, or several that were joined. */
typedef struct
{
  GrlFixed metal;
  int line;
  int second_net; /* another net that has a share in it */
} Piece;

typedef struct
{
  const GrlRecordFile *file;
  GrlProblem *problem;
  GHashTable *cell_records, *pin_records;  /* ID → GrlRecord */
  GHashTable *cells, *net_ids, *net_names; /* → index + 1 */
  GArray *pieces;
  GArray *pin_lines, *fixed_lines;
} Reader;

typedef gboolean (*RecordFunc) (Reader *self, const GrlRecord *record, GError **error);

static const char *
word (const Reader *self, const GrlRecord *record, int i)
{
  return grl_record_file_word (self->file, record, i);
}

static const char *
keep (Reader *self, const GrlRecord *record, int i)
{
  return grl_problem_keep (self->problem, word (self, record, i));
}

static int
find_index (GHashTable *indices, const char *name)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (indices, name)) - 1;
}

/* Returns FALSE if the name was taken. */
static gboolean
add_index (GHashTable *indices, const char *name, int index)
{
  return g_hash_table_insert (indices, (char *) name, GINT_TO_POINTER (index + 1));
}

static gboolean
read_cell (Reader *self, const GrlRecord *record, GError **error)
{
  g_hash_table_insert (self->cell_records, (char *) word (self, record, CELL_ID),
                       (gpointer) record);
  return TRUE;
}

/* A cell enters the problem once something says where it is. Returns its index, or GRL_NONE for
 * one that STDCellInfo does not list. */
static int
cover_with_cell (Reader *self, const char *id, int col, int placement_row)
{
  const GrlRecord *record = g_hash_table_lookup (self->cell_records, id);
  int period = self->problem->grid->tracks_per_row + 1;
  GrlBox bin = { col, placement_row * period, col, (placement_row + 1) * period };
  int index = find_index (self->cells, id);
  GrlCell *cell;

  if (record == NULL)
    return GRL_NONE;
  if (index == GRL_NONE)
    {
      GrlCell added = { keep (self, record, CELL_ID), keep (self, record, CELL_TYPE),
                        keep (self, record, CELL_INSTANCE), keep (self, record, CELL_ORIENTATION),
                        bin };

      index = grl_problem_add_cell (self->problem, added);
      add_index (self->cells, id, index);
    }
  cell = grl_problem_change_cell (self->problem, index);
  cell->extent = grl_box_union (cell->extent, bin);
  return index;
}

static gboolean
is_bin (const Reader *self, int x, int y)
{
  return x >= 0 && x < self->file->headers[GRL_HEADER_WIDTH] && y >= 0
         && y < self->file->headers[GRL_HEADER_HEIGHT];
}

static gboolean
read_bin (Reader *self, const GrlRecord *record, GError **error)
{
  if (is_bin (self, record->numbers[BIN_X], record->numbers[BIN_Y]))
    cover_with_cell (self, word (self, record, BIN_CELL), record->numbers[BIN_X],
                     record->numbers[BIN_Y]);
  return TRUE;
}

static gboolean
read_net (Reader *self, const GrlRecord *record, GError **error)
{
  GrlNet net = { .name = keep (self, record, NET_NAME), .id = keep (self, record, NET_ID) };
  int index = grl_problem_add_net (self->problem, net);

  if (!add_index (self->net_ids, net.id, index))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("two nets have the ID %s"), net.id);
  if (!add_index (self->net_names, net.name, index))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("two nets are named %s"), net.name);
  return TRUE;
}

static gboolean
read_pin (Reader *self, const GrlRecord *record, GError **error)
{
  const GrlGrid *grid = self->problem->grid;
  const int *at = record->numbers;
  const char *name = word (self, record, PIN_ID);
  gint64 first = at[PIN_Y] * (grid->tracks_per_row + (gint64) 1) + at[PIN_START] + 1;
  GrlPin pin = { .net = find_index (self->net_ids, word (self, record, PIN_NET)) };

  if (!g_hash_table_insert (self->pin_records, (char *) name, (gpointer) record))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("two pins have the ID %s"), name);
  if (at[PIN_X] < 0)
    {
      if (pin.net != GRL_NONE)
        grl_problem_change_net (self->problem, pin.net)->leaves = TRUE;
      return TRUE;
    }
  if (at[PIN_LENGTH] < 1)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("pin %s has length %d, but a pin covers at least one row"), name,
                     at[PIN_LENGTH]);
  if (!is_bin (self, at[PIN_X], at[PIN_Y]) || first < 0 || first + at[PIN_LENGTH] > grid->n_rows)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("pin %s lies outside the clip's %d columns and %d rows"), name,
                     grid->n_cols, grid->n_rows);
  pin.name = keep (self, record, PIN_ID);
  if (!g_str_equal (word (self, record, PIN_LABEL), GRL_RECORD_FILE_NULL))
    pin.label = keep (self, record, PIN_LABEL);
  pin.cell = cover_with_cell (self, word (self, record, PIN_CELL), at[PIN_X], at[PIN_Y]);
  pin.run = (GrlRun){ 1, (int) first, at[PIN_X], (int) first + at[PIN_LENGTH] - 1, at[PIN_X] };
  grl_problem_add_pin (self->problem, pin);
  grl_ints_add (self->pin_lines, record->line);
  return TRUE;
}

/* PinInfo decides which net a pin is on. The lists in NetInfo show whether any of it is lost. */
static gboolean
check_net_pins (Reader *self, const GrlRecord *record, GError **error)
{
  for (int i = NET_FIRST_PIN; i < record->n_words; i++)
    {
      const GrlRecord *pin = g_hash_table_lookup (self->pin_records, word (self, record, i));
      const char *net = pin != NULL ? word (self, pin, PIN_NET) : NULL;

      if (pin == NULL)
        return grl_fail (error, GRL_ERROR_INPUT,
                         _ ("net %s lists pin %s, which is not in PinInfo; is the file cut short?"),
                         word (self, record, NET_NAME), word (self, record, i));
      if (!g_str_equal (net, GRL_RECORD_FILE_NULL) && find_index (self->net_ids, net) == GRL_NONE)
        return grl_fail (
            error, GRL_ERROR_INPUT,
            _ ("net %s lists pin %s, but line %d gives that pin the unknown net ID %s"),
            word (self, record, NET_NAME), word (self, record, i), pin->line, net);
    }
  return TRUE;
}

static gboolean
read_route (Reader *self, const GrlRecord *record, GError **error)
{
  const int *at = record->numbers;
  GrlSite from = { MIN (at[ROUTE_LAYER0], at[ROUTE_LAYER1]), at[ROUTE_ROW0], at[ROUTE_COL0] };
  GrlSite to = { MAX (at[ROUTE_LAYER0], at[ROUTE_LAYER1]), at[ROUTE_ROW1], at[ROUTE_COL1] };
  GrlFixed metal = { .name = keep (self, record, ROUTE_NAME),
                     .net = find_index (self->net_names, word (self, record, ROUTE_NAME)),
                     .is_via = from.layer != to.layer,
                     .run = grl_run_between (from, to) };
  Piece piece = { metal, record->line, GRL_NONE };

  /* A last number that has lost a digit would pass for a long run. */
  if (self->file->is_unended && record->line == self->file->n_lines
      && (gint64) from.col - to.col > 1)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("the file ends in the middle of a line"));
  if (to.layer > self->problem->grid->n_layers)
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("there is metal on layer %d, but the clip has %d; set the header “%s”"),
                     to.layer, self->problem->grid->n_layers,
                     grl_record_file_headers[GRL_HEADER_LAYERS]);
  if (metal.is_via && !grl_site_equal (grl_site_above (from), to))
    return grl_fail (error, GRL_ERROR_INPUT,
                     _ ("a via joins two neighbouring layers at one row and column"));
  if (grl_site_equal (from, to))
    return TRUE;
  g_array_append_val (self->pieces, piece);
  return grl_fixed_check_place (&metal, self->problem->grid, error);
}

/* Runs before vias; then by layer, track and low end. */
static int
compare_pieces (gconstpointer first, gconstpointer second, gpointer grid)
{
  const GrlFixed *a = &((const Piece *) first)->metal, *b = &((const Piece *) second)->metal;
  GrlSite low_a = grl_run_end (a->run, GRL_LOW), low_b = grl_run_end (b->run, GRL_LOW);
  int order[] = { a->is_via - b->is_via, low_a.layer - low_b.layer,
                  grl_grid_across (grid, low_a) - grl_grid_across (grid, low_b),
                  grl_grid_along (grid, low_a) - grl_grid_along (grid, low_b) };

  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    if (order[i] != 0)
      return order[i];
  return 0;
}

/* Metal in line with a net's own belongs to that net, whatever it is called. */
static gboolean
join_piece (Piece *whole, const Piece *next)
{
  GrlFixed *metal = &whole->metal;

  if (next->metal.is_via != metal->is_via
      || !grl_run_holds (metal->run, grl_run_end (next->metal.run, GRL_LOW)))
    return FALSE;
  metal->run.row1 = MAX (metal->run.row1, next->metal.run.row1);
  metal->run.col1 = MAX (metal->run.col1, next->metal.run.col1);
  if (next->metal.net == GRL_NONE || next->metal.net == metal->net)
    return TRUE;
  whole->second_net = metal->net;
  whole->line = next->line;
  metal->net = next->metal.net;
  metal->name = next->metal.name;
  return TRUE;
}

static gboolean
add_fixed_metal (Reader *self, GError **error)
{
  GrlProblem *problem = self->problem;
  GArray *pieces = self->pieces;

  g_array_sort_with_data (pieces, compare_pieces, problem->grid);
  for (guint i = 0; i < pieces->len;)
    {
      Piece whole = g_array_index (pieces, Piece, i++);

      while (i < pieces->len && join_piece (&whole, &g_array_index (pieces, Piece, i)))
        i++;
      if (!grl_fixed_is_reachable (&whole.metal, problem->grid))
        whole.metal.net = GRL_NONE;
      else if (whole.second_net != GRL_NONE)
        return grl_fail_at (error, self->file->path, whole.line,
                            _ ("the fixed metal of nets %s and %s is shorted"),
                            grl_problem_net (problem, whole.second_net)->name, whole.metal.name);
      grl_problem_add_fixed (problem, whole.metal);
      grl_ints_add (self->fixed_lines, whole.line);
    }
  return TRUE;
}

static gboolean
read_section (Reader *self, GrlSectionId section, RecordFunc read, GError **error)
{
  const GArray *records = self->file->records[section];

  for (guint i = 0; i < records->len; i++)
    if (!read (self, &g_array_index (records, GrlRecord, i), error))
      return grl_locate_error (error, self->file->path, g_array_index (records, GrlRecord, i).line);
  return TRUE;
}

static gboolean
read_all (Reader *self, GError **error)
{
  GrlBadItem fault;

  if (!read_section (self, GRL_SECTION_CELLS, read_cell, error)
      || !read_section (self, GRL_SECTION_BINS, read_bin, error)
      || !read_section (self, GRL_SECTION_NETS, read_net, error)
      || !read_section (self, GRL_SECTION_PINS, read_pin, error)
      || !read_section (self, GRL_SECTION_NETS, check_net_pins, error)
      || !read_section (self, GRL_SECTION_ROUTES, read_route, error)
      || !add_fixed_metal (self, error))
    return FALSE;
  if (grl_problem_validate_shapes (self->problem, &fault, error))
    return TRUE;
  return grl_locate_error (
      error, self->file->path,
      grl_ints_at (fault.list == self->problem->pins ? self->pin_lines : self->fixed_lines,
                   fault.index));
}

static gboolean
fill_problem (GrlProblem *problem, const GrlRecordFile *file, GError **error)
{
  g_autoptr (GHashTable) cell_records = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) pin_records = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) cells = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) net_ids = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) net_names = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  g_autoptr (GArray) pin_lines = grl_ints_new ();
  g_autoptr (GArray) fixed_lines = grl_ints_new ();
  Reader reader = { file,    problem,   cell_records, pin_records, cells,
                    net_ids, net_names, pieces,       pin_lines,   fixed_lines };

  return read_all (&reader, error);
}

static GrlGrid *
make_grid (const GrlRecordFile *file, GError **error)
{
  const int *size = file->headers;
  gboolean bad_layers = size[GRL_HEADER_LAYERS] < 2 || size[GRL_HEADER_LAYERS] > GRL_MAX_LAYERS;
  GrlGrid *grid =
      grl_grid_new_clip (size[GRL_HEADER_LAYERS], size[GRL_HEADER_HEIGHT], size[GRL_HEADER_TRACKS],
                         size[GRL_HEADER_WIDTH], size[GRL_HEADER_MARGIN], error);

  if (grid == NULL)
    grl_locate_error (error, file->path,
                      file->header_lines[bad_layers ? GRL_HEADER_LAYERS : GRL_HEADER_WIDTH]);
  return grid;
}

GrlProblem *
grl_pinlayout_read (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlRecordFile) file = grl_record_file_new (text, path, error);
  g_autoptr (GrlGrid) grid = file != NULL ? make_grid (file, error) : NULL;
  g_autofree char *name = grl_path_stem (path);
  g_autoptr (GrlProblem) problem = grid != NULL ? grl_problem_new (grid, name) : NULL;

  return problem != NULL && fill_problem (problem, file, error) ? g_steal_pointer (&problem) : NULL;
}
