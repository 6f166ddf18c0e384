#include "solve/optimize/branching.h"

/* Guesses and gains are in costs of a via. Until a choice has been tried, these are the guesses for
 * a whole share. Pin access is the scarcest, and a line end is the easiest to move. */
#define GAIN_AT_PIN 1.0
#define GAIN_AT_LINE_END 0.25
#define GAIN_ELSEWHERE 0.5
#define WEIGHT_OF_GUESS 0.3
#define MOST_GAIN 2.5

/* What the two choices about one use have gained so far, by whether they claim it. */
typedef struct
{
  gint64 key;
  double sum[2];
  int count[2];
} Gains;

struct _GrlBranching
{
  GrlMesh *mesh;
  GHashTable *gains;
  double unit;
};

/* By part: the last tree that has a rival of it, and the last that has a strict one. */
typedef struct
{
  guint any, strict;
} Threat;

static void
mark_threats (GrlMesh *mesh, const GArray *parts, Threat *threats, guint stamp)
{
  for (int i = 0; i < grl_ints_len (parts); i++)
    {
      const GArray *rivals;

      if (!grl_mesh_part_matters (mesh, grl_ints_at (parts, i)))
        continue;
      rivals = grl_mesh_get_rivals (mesh, grl_ints_at (parts, i));
      for (guint k = 0; k < rivals->len; k++)
        {
          const GrlRival *rival = grl_rivals_at (rivals, k);

          threats[rival->part].any = stamp;
          if (rival->strict)
            threats[rival->part].strict = stamp;
        }
    }
}

/* Whether claiming the part would rule the tree out. The rivals of a part are what a claim goes by,
 * and those that are only implied need not be mutual. */
static gboolean
is_ousted (GrlMesh *mesh, const GrlUse *use, const GrlCandidate *tree)
{
  const GArray *rivals = grl_mesh_get_rivals (mesh, use->part);

  for (guint i = 0; i < rivals->len; i++)
    if ((grl_rivals_at (rivals, i)->strict || tree->net != use->net)
        && grl_ints_search (tree->parts, grl_rivals_at (rivals, i)->part) >= 0)
      return TRUE;
  return FALSE;
}

/* For each use, the shares of the trees that would have to go if its net claimed the part. */
static double *
weigh_opposition (GrlMesh *mesh, const GrlMix *mix, const GArray *uses)
{
  g_autofree Threat *threats = g_new0 (Threat, mesh->n_parts);
  double *against = g_new0 (double, uses->len);

  for (guint stamp = 1; stamp <= mix->candidates->len; stamp++)
    {
      const GrlCandidate *tree = grl_mix_candidate (mix, stamp - 1);

      if (tree->state.value <= GRL_NO_SHARE)
        continue;
      mark_threats (mesh, tree->parts, threats, stamp);
      for (int i = 0; i < (int) uses->len; i++)
        {
          const GrlUse *use = grl_uses_at (uses, i);

          if ((use->net == tree->net ? threats[use->part].strict : threats[use->part].any) == stamp
              && is_ousted (mesh, use, tree))
            against[i] += tree->state.value;
        }
    }
  return against;
}

static gint64
key_of (GrlChoice choice)
{
  return (gint64) choice.net << 32 | choice.parts[0];
}

static double
guess (const GrlMesh *mesh, int part)
{
  GrlPart place = grl_graph_unpack (mesh->graph, part);

  if (mesh->graph->grid->layers[place.site.layer].pins_only)
    return GAIN_AT_PIN;
  return grl_part_is_line_end (place) ? GAIN_AT_LINE_END : GAIN_ELSEWHERE;
}

/* `ousted` is the share of the mix that the choice rules out. */
static double
expect (const GrlBranching *self, GrlChoice choice, double ousted)
{
  gint64 key = key_of (choice);
  const Gains *gains = g_hash_table_lookup (self->gains, &key);
  double guessed = MIN (ousted, 1) * guess (self->mesh, choice.parts[0]);

  if (gains == NULL)
    return guessed;
  return (WEIGHT_OF_GUESS * guessed + gains->sum[choice.claims])
         / (WEIGHT_OF_GUESS + gains->count[choice.claims]);
}

static GrlChoice
choice_about (const GrlUse *use, gboolean claims)
{
  return (GrlChoice){ use->net, claims, 1, { use->part } };
}

/* The largest use by another net that `use` excludes, or NULL. */
static const GrlUse *
find_opponent (GrlMesh *mesh, const GArray *uses, const GrlUse *use)
{
  const GrlUse *opponent = NULL;

  for (int i = 0; i < (int) uses->len; i++)
    {
      const GrlUse *other = grl_uses_at (uses, i);

      if (other->net != use->net
          && (opponent == NULL || other->share > opponent->share + GRL_NO_SHARE)
          && grl_mesh_find_rival (mesh, use->part, other->part) != NULL)
        opponent = other;
    }
  return opponent;
}

static void
try_in_zone (GrlMesh *mesh, GrlChoice *zone, int part, const GrlUse *opponent)
{
  GrlPart first = grl_graph_unpack (mesh->graph, zone->parts[0]),
          other = grl_graph_unpack (mesh->graph, part);
  gboolean fits = zone->n_parts < GRL_MAX_ZONE && first.site.layer == other.site.layer
                  && MIN (first.kind, GRL_PART_VIA) == MIN (other.kind, GRL_PART_VIA)
                  && grl_user_admits (mesh->users[part], zone->net)
                  && grl_mesh_find_rival (mesh, part, opponent->part) != NULL;

  for (int i = 0; i < zone->n_parts && fits; i++)
    fits = zone->parts[i] != part && grl_mesh_find_rival (mesh, zone->parts[i], part) != NULL;
  if (fits)
    zone->parts[zone->n_parts++] = part;
}

/* A design has sites much closer than its tracks, and vias of several kinds, so a net that is kept
 * off one part just takes the next. Those that are all in each other's way are settled together. */
static void
widen_to_zone (GrlMesh *mesh, const GArray *uses, const GrlUse *use, GrlChoice *zone)
{
  const GrlUse *opponent = find_opponent (mesh, uses, use);
  const GArray *rivals = grl_mesh_get_rivals (mesh, use->part);

  if (opponent == NULL)
    return;
  for (int i = 0; i < (int) uses->len; i++)
    if (grl_uses_at (uses, i)->net == use->net)
      try_in_zone (mesh, zone, grl_uses_at (uses, i)->part, opponent);
  for (guint i = 0; i < rivals->len; i++)
    try_in_zone (mesh, zone, grl_rivals_at (rivals, i)->part, opponent);
}

gboolean
grl_branching_choose (GrlBranching *self, const GrlMix *mix, GrlChoice *choice)
{
  g_autoptr (GArray) uses = grl_mix_list_uses (mix, self->mesh);
  g_autofree double *against = weigh_opposition (self->mesh, mix, uses);
  const GrlUse *chosen = NULL;
  double best = 0;

  for (int i = 0; i < (int) uses->len; i++)
    if (against[i] > 0)
      {
        const GrlUse *use = grl_uses_at (uses, i);
        double if_denied = expect (self, choice_about (use, FALSE), use->share);
        double if_claimed = expect (self, choice_about (use, TRUE), against[i]);

        if (chosen != NULL && if_denied * if_claimed <= best)
          continue;
        chosen = use;
        best = if_denied * if_claimed;
        *choice = choice_about (use, if_claimed <= if_denied);
      }
  if (chosen != NULL && self->mesh->graph->grid->tech != NULL)
    widen_to_zone (self->mesh, uses, chosen, choice);
  return chosen != NULL;
}

void
grl_branching_note (GrlBranching *self, GrlChoice choice, double gain)
{
  Gains blank = { key_of (choice) };
  Gains *gains = g_hash_table_lookup (self->gains, &blank.key);

  if (gains == NULL)
    g_hash_table_add (self->gains, gains = g_memdup2 (&blank, sizeof blank));
  gains->sum[choice.claims] += CLAMP (gain / self->unit, 0, MOST_GAIN);
  gains->count[choice.claims]++;
}

GrlBranching *
grl_branching_new (GrlMesh *mesh)
{
  GrlBranching *self = g_new (GrlBranching, 1);

  self->mesh = mesh;
  self->gains = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  self->unit =
      grl_part_cost (&mesh->graph->problem->costs, mesh->graph->grid, (GrlPart){ GRL_PART_VIA });
  return self;
}

void
grl_branching_free (GrlBranching *self)
{
  g_hash_table_unref (self->gains);
  g_free (self);
}
