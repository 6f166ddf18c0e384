/* The search for an argument: draw the conclusions that are forced, split on the need whose choices
 * fail soonest, and keep only the steps that the dead ends rest on. */
#include "explain/steps/facts.h"

enum
{
  MAX_DEPTH = 10,
  MAX_CASES = 26, /* they are told apart by letters */

  /* In a window, many cases fail alike, and cures are not told one by one. */
  MAX_WINDOW_CASES = 400,
  MAX_CURING_DEPTH = 30,

  /* A second search tries several splits near the start, if the first found a long argument. */
  SHORT_ENOUGH = 4,
  WIDE_DEPTH = 2,
  WIDE_BREADTH = 3
};

typedef struct
{
  GrlFacts *facts;
  gint64 max_work;
  guint breadth;
  int n_origins;

  /* To spare allocations; no caller keeps anything in them. */
  GrlStep *draft;
  GArray *premises, *needs, *claims;
} Search;

/* A step, with what it rests on. */
typedef struct
{
  GrlStep *step;
  GArray *premises;
  int origin;        /* of the facts that a forced step adds */
  GArray *survivors; /* the cases that do not fail at once */
} Inference;

/* A line of argument, with the origins of the facts from before it that it rests on. */
typedef struct
{
  GPtrArray *steps; /* NULL: none was found */
  GArray *premises;
  int size;
} Line;

static void
clear_inference (gpointer data)
{
  Inference *inference = data;

  grl_step_unref (inference->step);
  g_array_unref (inference->premises);
  g_array_unref (inference->survivors);
}

static GArray *
inferences_new (void)
{
  GArray *inferences = g_array_new (FALSE, FALSE, sizeof (Inference));

  g_array_set_clear_func (inferences, clear_inference);
  return inferences;
}

static void
clear_line (Line *line)
{
  g_clear_pointer (&line->steps, g_ptr_array_unref);
  g_clear_pointer (&line->premises, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Line, clear_line)

static gboolean
is_spent (const Search *self)
{
  return self->facts->work > self->max_work;
}

static gboolean
asks_checker (const Search *self)
{
  return self->facts->inspector != NULL;
}

static Inference
infer (Search *self, GrlNeed need)
{
  Inference inference = { grl_step_new (GRL_STEP_CASES), grl_ints_new (), GRL_NONE,
                          grl_ints_new () };

  grl_facts_examine (self->facts, need, inference.step, inference.premises);
  return inference;
}

/* Returns the origin of the new facts. */
static int
choose (Search *self, const GrlStep *step, guint choice)
{
  g_array_set_size (self->claims, 0);
  grl_step_claim (step, self->facts->graph->grid, choice, self->claims);
  for (guint i = 0; i < self->claims->len; i++)
    grl_facts_place (self->facts, g_array_index (self->claims, GrlClaim, i), self->n_origins);
  return self->n_origins++;
}

/* Finds the first need that is a dead end, or else the first that is forced. Says which it is, or
 * GRL_STEP_CASES if there is neither. */
static GrlStepType
find_certainty (Search *self, GrlNeed *found)
{
  GrlStepType type = GRL_STEP_CASES;

  grl_facts_list_needs (self->facts, self->needs);
  for (guint i = 0; i < self->needs->len && type != GRL_STEP_DEAD_END && !is_spent (self); i++)
    {
      GrlNeed need = g_array_index (self->needs, GrlNeed, i);

      if (grl_facts_examine (self->facts, need, self->draft, self->premises)
          && self->draft->type < type)
        {
          type = self->draft->type;
          *found = need;
        }
    }
  return type;
}

/* Draws forced conclusions, and returns whether they lead to a dead end. `chain` may be NULL. */
static gboolean
propagate (Search *self, GArray *chain)
{
  GrlStepType type;
  GrlNeed need;

  while ((type = find_certainty (self, &need)) != GRL_STEP_CASES)
    {
      if (chain != NULL)
        {
          Inference inference = infer (self, need);

          if (type == GRL_STEP_FORCED)
            inference.origin = choose (self, inference.step, 0);
          g_array_append_val (chain, inference);
        }
      else if (type == GRL_STEP_FORCED)
        {
          grl_facts_examine (self->facts, need, self->draft, self->premises);
          choose (self, self->draft, 0);
        }
      if (type == GRL_STEP_DEAD_END)
        return TRUE;
    }
  return FALSE;
}

/* Moves the cases that fail at once to the front, so that the others can count on that. */
static void
put_survivors_last (Inference *split)
{
  GrlStep *step = split->step;
  int n_survivors = grl_ints_len (split->survivors);

  for (int i = 0; i < n_survivors; i++)
    {
      int from = grl_ints_at (split->survivors, i) - i;
      GrlPart choice = grl_step_choice (step, from);
      int net = grl_step_choice_net (step, from);

      g_array_append_val (g_array_remove_index (step->choices, from), choice);
      if (step->need.kind == GRL_NEED_CURE)
        grl_ints_add (g_array_remove_index (step->detail->choice_nets, from), net);
      grl_ints_data (split->survivors)[i] = (int) step->choices->len - n_survivors + i;
    }
}

static void
probe (Search *self, Inference *split)
{
  GrlFactsMark mark = grl_facts_mark (self->facts);

  for (guint i = 0; i < split->step->choices->len; i++)
    {
      choose (self, split->step, i);
      if (!propagate (self, NULL))
        grl_ints_add (split->survivors, (int) i);
      grl_facts_forget (self->facts, mark);
    }
  if (asks_checker (self))
    put_survivors_last (split);
}

/* Fewest open cases first. A split on anything but a via, if it ends no case at once, is seldom to
 * the point. */
static int
rank_split (const Inference *split)
{
  int n_cases = (int) split->step->choices->len, n_survivors = grl_ints_len (split->survivors);
  gboolean is_via = split->step->need.kind == GRL_NEED_VIA;
  int n_open = n_survivors + (!is_via && n_survivors == n_cases ? MAX_WINDOW_CASES : 0);

  return (2 * n_open + !is_via) * (MAX_WINDOW_CASES + 1) + n_cases;
}

static int
compare_splits (gconstpointer a, gconstpointer b)
{
  return rank_split (a) - rank_split (b);
}

static GArray *
list_splits (Search *self)
{
  g_autoptr (GArray) needs = g_array_new (FALSE, FALSE, sizeof (GrlNeed));
  GArray *splits = inferences_new ();
  guint max_cases = self->facts->graph->grid->tech != NULL ? MAX_WINDOW_CASES : MAX_CASES;

  grl_facts_list_needs (self->facts, needs);
  for (guint i = 0; i < needs->len && !is_spent (self); i++)
    {
      GrlNeed need = g_array_index (needs, GrlNeed, i);
      Inference split;

      if (!grl_facts_examine (self->facts, need, self->draft, self->premises)
          || self->draft->choices->len > max_cases)
        continue;
      split = infer (self, need);
      probe (self, &split);
      g_array_append_val (splits, split);
      if (split.survivors->len == 0 && self->breadth == 1)
        break;
    }
  g_array_sort (splits, compare_splits);
  return splits;
}

static void
add_premises (Line *line, const GArray *premises)
{
  g_array_append_vals (line->premises, premises->data, premises->len);
  grl_ints_make_set (line->premises);
}

static Line
line_of (const Inference *inference)
{
  Line line = { grl_steps_new (), grl_ints_new (), 1 };

  g_ptr_array_add (line.steps, grl_step_ref (inference->step));
  add_premises (&line, inference->premises);
  return line;
}

static Line
steal_line (Line *line)
{
  return (Line){ g_steal_pointer (&line->steps), g_steal_pointer (&line->premises), line->size };
}

static Line refute (Search *self, int depth);

/* Cures can be combined in any order, which would have to be refuted in each. So a case that is
 * hard takes it that the choices before it, which have their own cases, are not made. */
static void
deny_earlier (Search *self, const GrlStep *split, guint choice, int origin)
{
  for (guint i = 0; i < choice && split->need.kind != GRL_NEED_END; i++)
    grl_facts_deny (self->facts,
                    (GrlClaim){ grl_step_choice (split, i), grl_step_choice_net (split, i),
                                GRL_NONE, GRL_NONE },
                    origin);
}

/* The hard cases go first: if one fails without its supposition, the split is not needed. */
static Line
refute_cases (Search *self, const Inference *split, int depth)
{
  GrlFactsMark mark = grl_facts_mark (self->facts);
  guint n_cases = split->step->choices->len;
  g_auto (Line) line = line_of (split);
  g_auto (Line) inner = { 0 };

  for (guint i = 0; i < n_cases; i++)
    g_ptr_array_add (split->step->cases, grl_steps_new ());
  for (int survives = TRUE; survives >= FALSE; survives--)
    for (guint i = 0; i < n_cases; i++)
      {
        int origin;

        if (grl_ints_contain (split->survivors, (int) i) != survives)
          continue;
        origin = choose (self, split->step, i);
        if (survives && asks_checker (self))
          deny_earlier (self, split->step, i, origin);
        inner = refute (self, depth + 1);
        grl_facts_forget (self->facts, mark);
        if (inner.steps == NULL || !grl_ints_contain (inner.premises, origin))
          return steal_line (&inner);
        add_premises (&line, inner.premises);
        line.size += inner.size;
        g_ptr_array_extend_and_steal (split->step->cases->pdata[i], g_steal_pointer (&inner.steps));
        clear_line (&inner);
      }
  return steal_line (&line);
}

static Line
refute_by_cases (Search *self, int depth)
{
  g_autoptr (GArray) splits = list_splits (self);
  guint breadth = depth < WIDE_DEPTH ? self->breadth : 1;
  Line best = { 0 };

  for (guint i = 0; i < MIN (breadth, splits->len) && !is_spent (self); i++)
    {
      g_auto (Line) line = refute_cases (self, &g_array_index (splits, Inference, i), depth);

      if (line.steps != NULL && (best.steps == NULL || line.size < best.size))
        {
          clear_line (&best);
          best = steal_line (&line);
        }
    }
  return best;
}

static Line
refute (Search *self, int depth)
{
  GrlFactsMark mark = grl_facts_mark (self->facts);
  g_autoptr (GArray) chain = inferences_new ();
  Line line = { 0 };

  if (propagate (self, chain))
    line = line_of (&g_array_index (chain, Inference, chain->len - 1));
  else if (depth < (asks_checker (self) ? MAX_CURING_DEPTH : MAX_DEPTH))
    line = refute_by_cases (self, depth);
  grl_facts_forget (self->facts, mark);
  for (guint i = chain->len; i > 0 && line.steps != NULL; i--)
    {
      const Inference *forced = &g_array_index (chain, Inference, i - 1);

      if (!grl_ints_contain (line.premises, forced->origin))
        continue;
      g_ptr_array_insert (line.steps, 0, grl_step_ref (forced->step));
      add_premises (&line, forced->premises);
      line.size++;
    }
  return line;
}

static GPtrArray *
argue (GrlFacts *facts, gint64 max_work)
{
  g_autoptr (GrlStep) draft = grl_step_new (GRL_STEP_CASES);
  g_autoptr (GArray) premises = grl_ints_new ();
  g_autoptr (GArray) needs = g_array_new (FALSE, FALSE, sizeof (GrlNeed));
  g_autoptr (GArray) claims = g_array_new (FALSE, FALSE, sizeof (GrlClaim));
  Search search = { facts, max_work, 1, 0, draft, premises, needs, claims };
  g_auto (Line) first = refute (&search, 0);
  g_auto (Line) second = { 0 };

  search.breadth = WIDE_BREADTH;
  if (first.steps == NULL || (first.size > SHORT_ENOUGH && !asks_checker (&search)))
    second = refute (&search, 0);
  if (second.steps != NULL && (first.steps == NULL || second.size < first.size))
    return g_steal_pointer (&second.steps);
  return g_steal_pointer (&first.steps);
}

GPtrArray *
grl_argue (const GrlGraph *graph, gint64 max_work)
{
  g_autoptr (GrlFacts) facts = grl_facts_new (graph);

  return argue (facts, max_work);
}

GPtrArray *
grl_argue_with_checker (const GrlGraph *graph, gint64 max_work)
{
  g_autoptr (GrlFacts) facts = grl_facts_new (graph);

  grl_facts_ask_checker (facts);
  return argue (facts, max_work);
}
