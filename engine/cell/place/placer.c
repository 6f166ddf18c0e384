#include "cell/place/placer.h"

#include "cell/place/prefix.h"

/* The estimate of how hard a placement is to route. */
enum
{
  COST_WIRE = 4,       /* of a net that crosses from one column to the next */
  COST_CROWDING = 1,   /* times the square of the number of such nets */
  COST_LOOSE_END = 8,  /* of the contact on a diffusion that is not shared */
  COST_LONE_GATE = 8,  /* of the contact on a gate that the rows do not share */
  COST_GATE_CUT = 32,  /* of the way across the cell that a cut takes away */
  COST_OPEN_NET = 24,  /* expected of a net that has been begun and not finished */
  COST_IDLE_GATE = 60, /* in an airy placement, of a spare gate that gives no net more room */
  COST_REUSE = 12      /* at most, of a step that an earlier placement took */
};

#define MAX_STEPS_PER_STATE 48 /* on average, to bound the memory */
#define MAX_OPEN_STAGES 2

/* The beginning of a placement, up to some gate. */
typedef struct
{
  GrlPrefix *rows[GRL_N_ROWS];
  int cost, rank;
  int number; /* its place among those that are kept, or GRL_NONE */
} State;

/* From a state of one gate to one of the next. */
typedef struct
{
  int from, to;
  int cost;
  const GrlMove *moves[GRL_N_ROWS];
} Step;

/* The fingers of a group, in each row. */
typedef struct
{
  guint64 rows[GRL_N_ROWS];
} Group;

struct _GrlPlacer
{
  const GrlFolding *folding;
  int width;
  GrlPlacerOptions options;
  GrlPrefixes *prefixes[GRL_N_ROWS];
  GArray *gate_groups; /* by the signal on their gate; empty when gates may be cut */
  GArray *partitions;
  gboolean partitions_are_given;
  GArray *steps[GRL_MAX_CELL_WIDTH]; /* those that fill each gate */
  int n_states[GRL_MAX_CELL_WIDTH];
  gboolean is_whole; /* nothing has been left out */
  GRand *random;
};

/* Groups the fingers by a key from 0 to n_keys - 1, which is given for each transistor. */
static GArray *
group_by (const GrlFolding *folding, const int *keys, int n_keys)
{
  GArray *groups = g_array_new (FALSE, TRUE, sizeof (Group));

  for (int key = 0; key < n_keys; key++)
    {
      Group group = { 0 };

      for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
        for (int i = 0; i < folding->rows[type].n_fingers; i++)
          if (keys[folding->rows[type].fingers[i].transistor] == key)
            group.rows[type] |= (guint64) 1 << i;
      if ((group.rows[GRL_PMOS] | group.rows[GRL_NMOS]) != 0)
        g_array_append_val (groups, group);
    }
  return groups;
}

static GArray *
group_by_gate (const GrlFolding *folding)
{
  const GrlNetlist *netlist = folding->spec->netlist;
  int gates[GRL_MAX_TRANSISTORS];

  for (int i = 0; i < grl_netlist_n_transistors (netlist); i++)
    gates[i] = grl_netlist_transistor (netlist, i)->gate;
  return group_by (
      folding, gates,
      grl_cell_spec_get (folding->spec, GRL_OPTION_GATE_CUT) ? 0 : grl_netlist_n_signals (netlist));
}

static void
find_partitions (GrlPlacer *self)
{
  const GrlNetlist *netlist = self->folding->spec->netlist;
  int n_keys;
  g_autofree int *keys = grl_netlist_find_stages (netlist, &n_keys);

  for (int i = 0; i < grl_netlist_n_transistors (netlist); i++)
    self->partitions_are_given |= grl_netlist_transistor (netlist, i)->partition > 0;
  for (int i = 0; self->partitions_are_given && i < grl_netlist_n_transistors (netlist); i++)
    {
      keys[i] = grl_netlist_transistor (netlist, i)->partition - 1;
      n_keys = MAX (n_keys, keys[i] + 1);
    }
  self->partitions = group_by (self->folding, keys, self->options.partitioned ? n_keys : 0);
}

/* Without gate cuts, each signal needs as many gates as it has fingers in its fuller row. */
static int
count_gates_needed (const GArray *gate_groups, GrlPrefix *const rows[GRL_N_ROWS])
{
  int by_signal = 0;

  for (guint i = 0; i < gate_groups->len; i++)
    {
      const Group *group = &g_array_index (gate_groups, Group, i);
      int p = __builtin_popcountll (group->rows[GRL_PMOS] & ~rows[GRL_PMOS]->placed);
      int n = __builtin_popcountll (group->rows[GRL_NMOS] & ~rows[GRL_NMOS]->placed);

      by_signal += MAX (p, n);
    }
  return MAX (by_signal, MAX (rows[GRL_PMOS]->gates_needed, rows[GRL_NMOS]->gates_needed));
}

int
grl_folding_bound_width (const GrlFolding *folding)
{
  g_autoptr (GrlPrefixes) p = grl_prefixes_new (&folding->rows[GRL_PMOS]);
  g_autoptr (GrlPrefixes) n = grl_prefixes_new (&folding->rows[GRL_NMOS]);
  g_autoptr (GArray) gate_groups = group_by_gate (folding);
  int n_gates = count_gates_needed (
      gate_groups, (GrlPrefix *[]){ grl_prefixes_get_empty (p), grl_prefixes_get_empty (n) });

  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    for (int i = 0; i < folding->rows[type].n_fingers; i++)
      n_gates = MAX (n_gates, folding->rows[type].fingers[i].pinned_gate);
  return MAX (n_gates + 2, GRL_MIN_CELL_WIDTH);
}

/* Given partitions follow each other in each row. Of the stages, which may come in any order, only
 * a few are under way at a time. */
static gboolean
keeps_partitions (const GrlPlacer *self, GrlPrefix *const rows[GRL_N_ROWS])
{
  gboolean unfinished[GRL_N_ROWS] = { FALSE };
  int n_open = 0;

  for (guint i = 0; i < self->partitions->len; i++)
    {
      const Group *group = &g_array_index (self->partitions, Group, i);
      guint64 begun = 0, left = 0;

      for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
        {
          guint64 placed = group->rows[type] & rows[type]->placed;

          if (self->partitions_are_given && unfinished[type] && placed != 0)
            return FALSE;
          unfinished[type] |= placed != group->rows[type];
          begun |= placed;
          left |= placed ^ group->rows[type];
        }
      n_open += begun != 0 && left != 0;
    }
  return self->partitions_are_given || n_open <= MAX_OPEN_STAGES;
}

static int
crossing_cost (GrlSignalMask left, GrlSignalMask right)
{
  int n = __builtin_popcountll (left & right);

  return COST_WIRE * n + COST_CROWDING * n * n;
}

static int
step_cost (const GrlPlacer *self, const State *from, const GrlMove *p, const GrlMove *n)
{
  GrlSignalMask left =
      from->rows[GRL_PMOS]->behind | from->rows[GRL_NMOS]->behind | p->left | n->left;
  GrlSignalMask right = p->next->ahead | n->next->ahead | p->right | n->right;
  GrlSignalMask gates = p->gate | n->gate;

  if (self->options.airy && p->pose.finger == GRL_NONE && n->pose.finger == GRL_NONE)
    return (left & right) == 0 ? COST_IDLE_GATE : 0;
  return crossing_cost (left, gates | right) + crossing_cost (left | gates, right)
         + COST_LOOSE_END * (p->n_loose_ends + n->n_loose_ends)
         + (p->gate != n->gate && p->gate != 0 && n->gate != 0 ? COST_GATE_CUT : 0)
         + (p->gate == n->gate ? 0 : COST_LONE_GATE * __builtin_popcountll (gates));
}

/* Whether the move leaves room for the rest of its row, and keeps pinned fingers in place. */
static gboolean
fits (const GrlPlacer *self, const GrlRow *row, const GrlMove *move, int gate)
{
  if (move->next->gates_needed > self->width - 2 - gate)
    return FALSE;
  for (int i = 0; self->folding->has_pinned && i < row->n_fingers; i++)
    if (row->fingers[i].pinned_gate != 0
        && (row->fingers[i].pinned_gate == gate) != (move->pose.finger == i))
      return FALSE;
  return TRUE;
}

static gboolean
gates_differ (const GrlFolding *folding, const GrlMove *p, const GrlMove *n)
{
  return p->pose.finger != GRL_NONE && n->pose.finger != GRL_NONE
         && folding->rows[GRL_PMOS].fingers[p->pose.finger].gate
                != folding->rows[GRL_NMOS].fingers[n->pose.finger].gate;
}

static void
add_steps_from (GrlPlacer *self, const State *state, int gate)
{
  gboolean may_cut = grl_cell_spec_get (self->folding->spec, GRL_OPTION_GATE_CUT);
  const GrlMove *moves[GRL_N_ROWS][2 * GRL_MAX_FINGERS + 1];
  int n_moves[GRL_N_ROWS] = { 0 };

  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    {
      GrlPrefix *prefix = state->rows[type];

      grl_prefixes_expand (self->prefixes[type], prefix);
      for (int i = 0; i < prefix->n_moves; i++)
        if (fits (self, &self->folding->rows[type], &prefix->moves[i], gate))
          moves[type][n_moves[type]++] = &prefix->moves[i];
    }
  for (int i = 0; i < n_moves[GRL_PMOS]; i++)
    for (int j = 0; j < n_moves[GRL_NMOS]; j++)
      {
        const GrlMove *p = moves[GRL_PMOS][i], *n = moves[GRL_NMOS][j];
        GrlPrefix *rows[] = { p->next, n->next };

        if ((may_cut || !gates_differ (self->folding, p, n))
            && count_gates_needed (self->gate_groups, rows) <= self->width - 2 - gate
            && keeps_partitions (self, rows))
          g_array_append_val (
              self->steps[gate],
              ((Step){ state->number, 0, step_cost (self, state, p, n), { p, n } }));
      }
}

static guint
hash_state (gconstpointer key)
{
  const State *state = key;

  return g_direct_hash (state->rows[GRL_PMOS]) * 2654435761u
         + g_direct_hash (state->rows[GRL_NMOS]) / sizeof (gpointer);
}

static gboolean
states_equal (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof ((State *) NULL)->rows) == 0;
}

/* The states that the steps lead to, each once and with its least cost. */
static GArray *
merge_steps (GArray *steps, const GArray *before)
{
  GArray *states = g_array_sized_new (FALSE, FALSE, sizeof (State), steps->len);
  g_autoptr (GHashTable) known = g_hash_table_new (hash_state, states_equal);

  for (guint i = 0; i < steps->len; i++)
    {
      Step *step = &g_array_index (steps, Step, i);
      State next = { .rows = { step->moves[GRL_PMOS]->next, step->moves[GRL_NMOS]->next },
                     .cost = g_array_index (before, State, step->from).cost + step->cost,
                     .number = (int) states->len };
      State *state = g_hash_table_lookup (known, &next);

      if (state == NULL)
        {
          state = &g_array_index (g_array_append_val (states, next), State, next.number);
          g_hash_table_add (known, state);
        }
      state->cost = MIN (state->cost, next.cost);
      step->to = state->number;
    }
  return states;
}

static int
rank_state (const GrlPlacer *self, const State *state)
{
  const GrlPrefix *p = state->rows[GRL_PMOS], *n = state->rows[GRL_NMOS];
  int n_open = __builtin_popcountll ((p->behind | n->behind) & (p->ahead | n->ahead));
  int need =
      2 * count_gates_needed (self->gate_groups, state->rows) + p->gates_needed + n->gates_needed;

  return state->cost + COST_OPEN_NET * n_open + self->options.thrift * need;
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return ((const State *) a)->rank - ((const State *) b)->rank;
}

/* Keeps the best states, best first, and the steps that lead to them. */
static void
narrow (GrlPlacer *self, GArray *states, GArray *steps)
{
  g_autofree int *numbers = g_new (int, states->len);
  guint n_kept = MIN (states->len, (guint) self->options.beam), n_steps = 0;

  for (guint i = 0; i < states->len; i++)
    g_array_index (states, State, i).rank = rank_state (self, &g_array_index (states, State, i));
  g_array_sort (states, compare_ranks);
  for (guint i = 0; i < states->len; i++)
    {
      State *state = &g_array_index (states, State, i);

      numbers[state->number] = i < n_kept ? (int) i : GRL_NONE;
      state->number = (int) i;
    }
  self->is_whole &= n_kept == states->len;
  g_array_set_size (states, n_kept);
  for (guint i = 0; i < steps->len; i++)
    {
      Step step = g_array_index (steps, Step, i);

      step.to = numbers[step.to];
      if (step.to != GRL_NONE)
        g_array_index (steps, Step, n_steps++) = step;
    }
  g_array_set_size (steps, n_steps);
}

static GArray *
fill_gate (GrlPlacer *self, const GArray *before, int gate, const GrlBudget *budget)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (Step));
  GArray *states;

  self->steps[gate] = steps;
  for (guint i = 0; i < before->len; i++)
    {
      if (steps->len > (guint) self->options.beam * MAX_STEPS_PER_STATE
          || (i % 256 == 0 && grl_budget_is_spent (budget)))
        {
          self->is_whole = FALSE;
          break;
        }
      add_steps_from (self, &g_array_index (before, State, i), gate);
    }
  states = merge_steps (steps, before);
  narrow (self, states, steps);
  /* A fresh array, since one that has shrunk keeps its memory. */
  self->steps[gate] =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (Step)), steps->data, steps->len);
  return states;
}

GrlPlacer *
grl_placer_new (const GrlFolding *folding, int width, GrlPlacerOptions options,
                const GrlBudget *budget)
{
  GrlPlacer *self = g_new0 (GrlPlacer, 1);
  g_autoptr (GArray) states = g_array_new (FALSE, TRUE, sizeof (State));

  *self = (GrlPlacer){ .folding = folding, .width = width, .options = options };
  self->is_whole = !options.partitioned;
  self->random = g_rand_new_with_seed (options.beam);
  self->gate_groups = group_by_gate (folding);
  find_partitions (self);
  g_array_set_size (states, 1);
  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    {
      self->prefixes[type] = grl_prefixes_new (&folding->rows[type]);
      g_array_index (states, State, 0).rows[type] = grl_prefixes_get_empty (self->prefixes[type]);
    }
  self->n_states[0] = 1;
  for (int gate = 1; gate <= width - 2; gate++)
    {
      g_autoptr (GArray) before = states;

      states = fill_gate (self, before, gate, budget);
      self->n_states[gate] = (int) states->len;
    }
  return self;
}

void
grl_placer_free (GrlPlacer *self)
{
  for (int gate = 1; gate <= self->width - 2; gate++)
    g_array_unref (self->steps[gate]);
  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    grl_prefixes_free (self->prefixes[type]);
  g_array_unref (self->gate_groups);
  g_array_unref (self->partitions);
  g_rand_free (self->random);
  g_free (self);
}

/* States are merged only where the same gates can follow, and options that merely change costs lose
 * none. So if no state was dropped, for the beam, the budget or a partition, every placement is a
 * path through them; and if no path reaches the last gate, there is no placement. */
gboolean
grl_placer_is_refutation (const GrlPlacer *self)
{
  return self->is_whole && self->n_states[self->width - 2] == 0;
}

/* The cheapest way to a state. */
typedef struct
{
  int cost;
  Step *step;
} Arrival;

static Arrival *
arrive (GrlPlacer *self, int gate, const Arrival *before)
{
  Arrival *arrivals = g_new0 (Arrival, self->n_states[gate]);

  for (guint i = 0; i < self->steps[gate]->len; i++)
    {
      Step *step = &g_array_index (self->steps[gate], Step, i);
      Arrival arrival = { before[step->from].cost + step->cost, step };

      if (arrivals[step->to].step == NULL || arrival.cost < arrivals[step->to].cost)
        arrivals[step->to] = arrival;
    }
  return arrivals;
}

static void
take_step (GrlPlacer *self, Step *step, int gate, GrlPlacement *placement)
{
  for (GrlMosType type = 0; type < GRL_N_ROWS; type++)
    {
      GrlPose pose = step->moves[type]->pose;

      if (pose.finger != GRL_NONE)
        placement->slots[type][gate] =
            (GrlSlot){ self->folding->rows[type].fingers[pose.finger].transistor, pose.flipped };
    }
  placement->cut[gate] = gates_differ (self->folding, step->moves[GRL_PMOS], step->moves[GRL_NMOS]);
  step->cost += g_rand_int_range (self->random, 1, COST_REUSE + 1);
}

gboolean
grl_placer_next (GrlPlacer *self, GrlPlacement *placement)
{
  g_autoptr (GPtrArray) arrivals = g_ptr_array_new_with_free_func (g_free);
  int last_gate = self->width - 2, state = 0;
  const Arrival *ends;

  if (self->n_states[last_gate] == 0)
    return FALSE;
  g_ptr_array_add (arrivals, g_new0 (Arrival, 1));
  for (int gate = 1; gate <= last_gate; gate++)
    g_ptr_array_add (arrivals, arrive (self, gate, arrivals->pdata[gate - 1]));
  ends = arrivals->pdata[last_gate];
  for (int i = 1; i < self->n_states[last_gate]; i++)
    if (ends[i].cost < ends[state].cost)
      state = i;
  grl_placement_init (placement, self->width);
  for (int gate = last_gate; gate >= 1; gate--)
    {
      Step *step = ((Arrival *) arrivals->pdata[gate])[state].step;

      take_step (self, step, gate, placement);
      state = step->from;
    }
  return TRUE;
}
