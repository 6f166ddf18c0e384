/* What a sweep has found so far, as text. After the heading, each line is one point:
 *
 *   KEY SECONDS MS BOUND WIRES VIAS, then six numbers for each wire and five for each via
 *
 * BOUND is -1 if the point is unroutable, and WIRES is -1 if it has no routing. Points go by their
 * keys, so journals can be joined end to end, and a line about a clip that has changed is ignored.
 * A routing that needed further sites has no line, and is found again.
 *
 * The key of a design's window starts with "w". Lines without it come from a release that judged
 * some windows wrongly: their routings are checked and used, but not their bounds or refutations.
 */
#include "study/sweep-private.h"

#include "base/error.h"
#include "base/file.h"
#include "base/ints.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define WINDOW_MARK "w"
#define HEADING "# Gridlock sweep journal 1"

enum
{
  N_LEADING_WORDS = 3, /* before the whole numbers */
  N_COUNTS = 3,
  WIRE_NUMBERS = 6,
  VIA_NUMBERS = 5,
  WORK_PER_SAVE = 20 /* the time between saves, in the time that one takes */
};

static gboolean
is_window (const GrlSweepPoint *point)
{
  return point->problem->grid->tech != NULL;
}

static void
append_point (GString *text, const GrlSweepPoint *point)
{
  const GrlRouting *routing = point->routing;

  g_string_append_printf (text, "%s%s %s %s %d %d %d", is_window (point) ? WINDOW_MARK : "",
                          point->key, grl_number (MIN (point->seconds, G_MAXINT)).text,
                          grl_number (point->ms).text,
                          point->refuted ? GRL_NONE : point->lower_bound,
                          routing != NULL ? grl_routing_n_wires (routing) : GRL_NONE,
                          routing != NULL ? grl_routing_n_vias (routing) : 0);
  for (int i = 0; routing != NULL && i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);

      g_string_append_printf (text, " %d %d %d %d %d %d", wire->net, wire->run.layer,
                              wire->run.row0, wire->run.col0, wire->run.row1, wire->run.col1);
    }
  for (int i = 0; routing != NULL && i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      g_string_append_printf (text, " %d %d %d %d %d", via->net, via->site.layer, via->site.row,
                              via->site.col, via->shape);
    }
  g_string_append_c (text, '\n');
}

void
grl_sweep_save (GrlSweep *self, gboolean is_last)
{
  gint64 start = g_get_monotonic_time ();
  g_autoptr (GString) text = NULL;
  gboolean all_proved = TRUE;

  if (self->journal == NULL || self->error != NULL || (!is_last && start < self->next_save))
    return;
  text = g_string_append (g_string_new (HEADING "\n"), self->foreign_lines->str);
  for (int i = 0; i < self->n_points; i++)
    {
      all_proved &= grl_sweep_point_is_proved (&self->points[i]);
      if (self->points[i].tried && (!self->points[i].has_more_sites || self->points[i].refuted))
        append_point (text, &self->points[i]);
    }
  /* A cache that cannot be written costs no more than the chance to resume. */
  if (self->journal_is_cached && all_proved && is_last)
    g_remove (self->journal);
  else
    grl_file_write (self->journal, text->str, -1, self->journal_is_cached ? NULL : &self->error);
  self->next_save = start + WORK_PER_SAVE * (g_get_monotonic_time () - start);
}

static gboolean
is_net (const GrlProblem *problem, int net)
{
  return net >= 0 && net < grl_problem_n_nets (problem);
}

/* `at` is the count of wires. NULL if a net is out of range; the checker judges all else. */
static GrlRouting *
read_routing (const GrlProblem *problem, const int *at)
{
  g_autoptr (GrlRouting) routing = grl_routing_new ();
  int n_wires = *at++, n_vias = *at++;

  for (; n_wires > 0 && is_net (problem, at[0]); n_wires--, at += WIRE_NUMBERS)
    grl_routing_add_wire (routing, at[0], (GrlRun){ at[1], at[2], at[3], at[4], at[5] });
  for (; n_wires == 0 && n_vias > 0 && is_net (problem, at[0]); n_vias--, at += VIA_NUMBERS)
    grl_routing_add_via (routing, at[0], (GrlSite){ at[1], at[2], at[3] }, at[4]);
  return n_wires == 0 && n_vias == 0 ? g_steal_pointer (&routing) : NULL;
}

typedef struct
{
  double seconds, ms;
  GArray *numbers; /* from BOUND on */
  gboolean is_marked;
} Entry;

static gboolean
parse_entry (char **words, Entry *entry)
{
  const int *numbers;

  if (g_strv_length (words) < N_LEADING_WORDS + N_COUNTS
      || !grl_parse_number (words[1], &entry->seconds) || !grl_parse_number (words[2], &entry->ms))
    return FALSE;
  for (char **word = words + N_LEADING_WORDS; *word != NULL; word++)
    {
      int number;

      if (!grl_parse_int (*word, &number) || number < -GRL_MAX_SITES)
        return FALSE;
      grl_ints_add (entry->numbers, number);
    }
  numbers = grl_ints_data (entry->numbers);
  return numbers[2] >= 0
         && entry->numbers->len
                == N_COUNTS + WIRE_NUMBERS * (gint64) MAX (numbers[1], 0)
                       + VIA_NUMBERS * (gint64) numbers[2];
}

/* A line whose routing is not legal, or is cheaper than its own bound, is not believed at all. */
static void
take_entry (GrlSweepPoint *point, const Entry *entry)
{
  const int *numbers = grl_ints_data (entry->numbers);
  g_autoptr (GrlRouting) routing = read_routing (point->problem, numbers + 1);
  GrlSweepPoint trial = { point->problem };
  gboolean holds = numbers[1] == GRL_NONE || grl_sweep_point_offer (&trial, routing);

  g_clear_pointer (&trial.routing, grl_routing_unref);
  if (!holds)
    return;
  grl_sweep_point_offer (point, routing);
  if (is_window (point) != entry->is_marked
      || (point->routing != NULL && (numbers[0] < 0 || numbers[0] > point->cost)))
    return;
  point->tried = TRUE;
  point->refuted |= numbers[0] == GRL_NONE;
  point->lower_bound = MAX (point->lower_bound, numbers[0]);
  point->seconds = MAX (point->seconds, entry->seconds);
  point->ms = MAX (point->ms, entry->ms);
}

static gboolean
read_line (GrlSweep *self, GHashTable *points_by_key, const char *line)
{
  g_auto (GStrv) words = grl_text_words (line);
  g_autoptr (GArray) numbers = grl_ints_new ();
  Entry entry = { .numbers = numbers };
  GSList *points;

  if (!parse_entry (words, &entry))
    return FALSE;
  entry.is_marked = g_str_has_prefix (words[0], WINDOW_MARK);
  points =
      g_hash_table_lookup (points_by_key, words[0] + (entry.is_marked ? strlen (WINDOW_MARK) : 0));
  if (points == NULL)
    g_string_append_printf (self->foreign_lines, "%s\n", line);
  for (; points != NULL; points = points->next)
    take_entry (points->data, &entry);
  return TRUE;
}

static gboolean
is_heading (const char *line)
{
  g_auto (GStrv) words = grl_text_words (line);
  g_autofree char *tidy = g_strjoinv (" ", words);

  return g_str_equal (tidy, HEADING);
}

static gboolean
read_journal (GrlSweep *self, const char *path, GError **error)
{
  g_autofree char *text = grl_file_read_text (path, error);
  g_autoptr (GHashTable) points_by_key =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_slist_free);
  char *rest = text;

  if (text == NULL)
    return FALSE;
  if (!is_heading (strsep (&rest, "\n")))
    return grl_fail_at (error, path, 1, _ ("this is not the journal of a sweep; name a new file"));
  for (int i = 0; i < self->n_points; i++)
    {
      GSList *twins = g_hash_table_lookup (points_by_key, self->points[i].key);

      g_hash_table_steal (points_by_key, self->points[i].key);
      g_hash_table_insert (points_by_key, self->points[i].key,
                           g_slist_prepend (twins, &self->points[i]));
    }
  for (int number = 2; rest != NULL; number++)
    {
      const char *line = g_strstrip (strsep (&rest, "\n"));

      if (*line != '\0' && *line != '#' && !read_line (self, points_by_key, line))
        return grl_fail_at (error, path, number,
                            _ ("this line of the journal is damaged; delete it"));
    }
  return TRUE;
}

static char *
find_in_cache (const GrlSweep *self)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA1);
  g_autofree char *folder = g_build_filename (g_get_user_cache_dir (), "gridlock", "sweeps", NULL);

  for (int i = 0; i < self->n_points; i++)
    g_checksum_update (sum, (const guchar *) self->points[i].key, -1);
  g_mkdir_with_parents (folder, 0700);
  return g_build_filename (folder, g_checksum_get_string (sum), NULL);
}

int
grl_sweep_keep_journal (GrlSweep *self, const char *path, GError **error)
{
  g_autofree char *journal = path != NULL ? g_strdup (path) : find_in_cache (self);
  int n_known = 0;

  if (g_file_test (journal, G_FILE_TEST_EXISTS) && !grl_file_is_blank (journal)
      && !read_journal (self, journal, path != NULL ? error : NULL) && path != NULL)
    return GRL_NONE;
  self->journal = g_steal_pointer (&journal);
  self->journal_is_cached = path == NULL;
  for (int i = 0; i < self->n_points; i++)
    if (self->points[i].tried)
      {
        grl_sweep_share (self, i);
        n_known++;
      }
  return n_known;
}
