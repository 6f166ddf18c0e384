#include "cell/place/prefix.h"

#include "base/sets.h"
#include "cell/native.h"
#include "cell/place/patterns.h"

#define MAX_VERTICES (2 * GRL_MAX_FINGERS + 1)

struct _GrlPrefixes
{
  const GrlRow *row;
  GHashTable *known;
  GrlPatterns banned;

  /* The diffusion graph has a vertex for each net and an edge for each finger. */
  int n_vertices;
  int vertex[GRL_MAX_FINGERS][2];
};

static guint
hash_prefix (gconstpointer key)
{
  const GrlPrefix *prefix = key;
  guint64 ending = (guint64) (prefix->last.finger + 1) * 4 + prefix->last.flipped * 2 + prefix->gap;

  return (guint) ((((prefix->placed + 31 * prefix->matched) ^ ending << 55)
                   * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15))
                  >> 32);
}

static gboolean
prefixes_equal (gconstpointer key_a, gconstpointer key_b)
{
  const GrlPrefix *a = key_a, *b = key_b;

  return a->placed == b->placed && a->last.finger == b->last.finger
         && a->last.flipped == b->last.flipped && a->gap == b->gap && a->dips == b->dips
         && a->matched == b->matched;
}

static void
free_prefix (gpointer data)
{
  g_free (((GrlPrefix *) data)->moves);
  g_free (data);
}

GrlPrefixes *
grl_prefixes_new (const GrlRow *row)
{
  GrlPrefixes *self = g_new0 (GrlPrefixes, 1);
  g_autofree int *numbers = g_new0 (int, grl_netlist_n_signals (row->spec->netlist));

  self->row = row;
  grl_patterns_init (&self->banned, row);
  self->known = g_hash_table_new_full (hash_prefix, prefixes_equal, free_prefix, NULL);
  for (int i = 0; i < row->n_fingers; i++)
    for (int end = 0; end < 2; end++)
      {
        int *number = &numbers[row->fingers[i].ends[end]];

        if (*number == 0)
          *number = ++self->n_vertices;
        self->vertex[i][end] = *number - 1;
      }
  return self;
}

void
grl_prefixes_free (GrlPrefixes *self)
{
  g_hash_table_unref (self->known);
  g_free (self);
}

static gboolean
holds (const GrlPrefix *prefix, int finger)
{
  return prefix->placed >> finger & 1;
}

/* The fewest trails that cover the fingers still to place: by Euler, one for each two vertices of
 * odd degree, and one for each component without any. If `start` is a vertex, one of the trails
 * starts there, even if it is then empty. */
static int
count_trails (const GrlPrefixes *self, const GrlPrefix *prefix, int start)
{
  int sets[MAX_VERTICES];
  guint8 degree[MAX_VERTICES] = { 0 }, n_odd[MAX_VERTICES] = { 0 };
  int n = self->n_vertices + 1, n_trails = 0;

  grl_sets_init (sets, n);
  if (start != GRL_NONE)
    {
      degree[start] = degree[n - 1] = 1;
      grl_sets_join (sets, n - 1, start);
    }
  for (int i = 0; i < self->row->n_fingers; i++)
    if (!holds (prefix, i))
      {
        degree[self->vertex[i][0]]++;
        degree[self->vertex[i][1]]++;
        grl_sets_join (sets, self->vertex[i][0], self->vertex[i][1]);
      }
  for (int v = 0; v < n; v++)
    n_odd[grl_sets_find (sets, v)] += degree[v] % 2;
  for (int v = 0; v < n; v++)
    if (sets[v] == v && degree[v] > 0)
      n_trails += MAX (1, n_odd[v] / 2);
  return n_trails;
}

static int
count_gates_needed (const GrlPrefixes *self, const GrlPrefix *prefix)
{
  const GrlRow *row = self->row;
  int n_left = row->n_fingers - __builtin_popcountll (prefix->placed);
  int afresh, going_on;

  if (n_left == 0)
    return 0;
  if (prefix->last.finger == GRL_NONE)
    return n_left + row->least_break * (count_trails (self, prefix, GRL_NONE) - 1);
  going_on = count_trails (self, prefix, self->vertex[prefix->last.finger][!prefix->last.flipped]);
  going_on = n_left + row->least_break * (going_on - 1);
  if (prefix->gap == 0)
    return going_on;
  afresh = n_left + row->least_break * count_trails (self, prefix, GRL_NONE) - prefix->gap;
  return row->fingers[prefix->last.finger].crossover ? MIN (afresh, going_on) : afresh;
}

static GrlSignalMask
mask_of (const GrlRow *row, int signal)
{
  return (GrlSignalMask) row->spec->signals[signal].routed << signal % 64;
}

/* The first pose that ends a row just as `pose` does. */
static GrlPose
first_alike (const GrlRow *row, GrlPose pose)
{
  const GrlFinger *finger = &row->fingers[pose.finger];
  gboolean any_height =
      grl_cell_spec_get (row->spec, GRL_OPTION_FST) && !grl_cell_spec_bars_notches (row->spec);

  for (int i = 0;; i++)
    for (GrlPose other = { i, FALSE }; other.flipped <= TRUE; other.flipped++)
      if (grl_row_right_net (row, other) == grl_row_right_net (row, pose)
          && row->fingers[i].crossover == finger->crossover
          && (any_height || row->fingers[i].fins == finger->fins))
        return other;
}

static GrlPrefix *
intern (GrlPrefixes *self, GrlPrefix key)
{
  const GrlRow *row = self->row;
  GrlPrefix *prefix = g_hash_table_lookup (self->known, &key);

  if (prefix != NULL)
    return prefix;
  prefix = g_memdup2 (&key, sizeof key);
  prefix->gates_needed = count_gates_needed (self, prefix);
  for (int i = 0; i < row->n_fingers; i++)
    *(holds (prefix, i) ? &prefix->behind : &prefix->ahead) |=
        mask_of (row, row->fingers[i].gate) | mask_of (row, row->fingers[i].ends[0])
        | mask_of (row, row->fingers[i].ends[1]);
  g_hash_table_add (self->known, prefix);
  return prefix;
}

GrlPrefix *
grl_prefixes_get_empty (GrlPrefixes *self)
{
  return intern (self, (GrlPrefix){ .last = GRL_NO_POSE });
}

static GrlMove
leave_empty (GrlPrefixes *self, const GrlPrefix *prefix)
{
  GrlPrefix next = { .placed = prefix->placed, .last = GRL_NO_POSE };
  GrlMove move = { GRL_NO_POSE };

  if (prefix->last.finger != GRL_NONE && prefix->gap == 0)
    {
      move.n_loose_ends = mask_of (self->row, grl_row_right_net (self->row, prefix->last)) != 0;
      if (grl_cell_spec_get (self->row->spec, GRL_OPTION_BREAKS) != GRL_BREAKS_SINGLE
          || self->banned.after_break != 0)
        next = (GrlPrefix){ .placed = prefix->placed, .last = prefix->last, .gap = 1 };
    }
  next.matched = grl_patterns_step (&self->banned, prefix->matched, GRL_NONE, FALSE);
  move.next = intern (self, next);
  return move;
}

/* By how many fins the finger is higher than the one that it would abut, where that matters. */
static int
rise (const GrlRow *row, const GrlPrefix *prefix, int finger)
{
  if (prefix->last.finger == GRL_NONE || prefix->gap > 0 || !grl_cell_spec_bars_notches (row->spec))
    return 0;
  return row->fingers[finger].fins - row->fingers[prefix->last.finger].fins;
}

static GrlMove
place (GrlPrefixes *self, const GrlPrefix *prefix, GrlPose pose)
{
  const GrlRow *row = self->row;
  gboolean rejoins = prefix->last.finger != GRL_NONE
                     && grl_row_right_net (row, prefix->last) == grl_row_left_net (row, pose);
  guint64 matched = grl_patterns_step (&self->banned, prefix->matched, pose.finger, rejoins);
  GrlMove move = {
    .pose = pose,
    .next = intern (self, (GrlPrefix){ .placed = prefix->placed | (guint64) 1 << pose.finger,
                                       .last = first_alike (row, pose),
                                       .dips = rise (row, prefix, pose.finger) < 0,
                                       .matched = matched }),
    .left = mask_of (row, grl_row_left_net (row, pose)),
    .gate = mask_of (row, row->fingers[pose.finger].gate),
    .right = mask_of (row, grl_row_right_net (row, pose)),
  };

  move.n_loose_ends = move.left != 0 && (prefix->last.finger == GRL_NONE || prefix->gap > 0);
  return move;
}

static gboolean
is_ready (const GrlRow *row, const GrlPrefix *prefix, int finger)
{
  int after = row->fingers[finger].after;

  return !holds (prefix, finger) && (after == GRL_NONE || holds (prefix, after));
}

static void
add_move (const GrlPrefixes *self, GrlPrefix *prefix, GrlMove *moves, GrlMove move)
{
  if ((move.next->matched & self->banned.lasts) == 0)
    moves[prefix->n_moves++] = move;
}

void
grl_prefixes_expand (GrlPrefixes *self, GrlPrefix *prefix)
{
  const GrlRow *row = self->row;
  GrlMove moves[2 * GRL_MAX_FINGERS + 1];
  int due = GRL_NONE; /* the next finger of a transistor that has been begun and may not split */

  if (prefix->moves != NULL)
    return;
  for (int i = 0; i < row->n_fingers; i++)
    if (row->fingers[i].joined && is_ready (row, prefix, i))
      due = i;
  if (due == GRL_NONE)
    add_move (self, prefix, moves, leave_empty (self, prefix));
  for (int i = 0; i < row->n_fingers; i++)
    if (due == GRL_NONE ? is_ready (row, prefix, i) : i == due)
      for (GrlPose pose = { i, FALSE }; pose.flipped <= TRUE; pose.flipped++)
        if (grl_row_has_pose (row, pose) && !(prefix->dips && rise (row, prefix, i) > 0)
            && (prefix->last.finger == GRL_NONE
                || grl_row_may_follow (row, prefix->last, pose, prefix->gap)))
          add_move (self, prefix, moves, place (self, prefix, pose));
  prefix->moves = g_memdup2 (moves, prefix->n_moves * sizeof (GrlMove));
}
