/* Goals that compare a design with the one that its part of the lesson started from. */
#include "teach/plan.h"

#include "base/error.h"
#include "model/design/edit.h"
#include "model/design/floor.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "teach/change.h"
#include "teach/nanometres.h"
#include "teach/pieces.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  WIRING,
  BLOCKAGES,
  POWER,
  CELLS,
  PINS,
  LIBRARY,
  LAYERS,
  N_ASPECTS
} Aspect;

static const struct
{
  const char *word, *title;
} aspects[N_ASPECTS] = {
  [WIRING] = { "wiring", N_ ("the wiring") },
  [BLOCKAGES] = { "blockages", N_ ("the blockages") },
  [POWER] = { "power", N_ ("the power straps") },
  [CELLS] = { "cells", N_ ("the placement of cells") },
  [PINS] = { "pins", N_ ("the pins") },
  [LIBRARY] = { "library", N_ ("the shapes of cells") },
  [LAYERS] = { "layers", N_ ("the number of layers") },
};

static Aspect
aspect_of (const GrlShape *shape)
{
  if (shape->kind == GRL_SHAPE_WIRE)
    return WIRING;
  if (shape->kind == GRL_SHAPE_PIN || shape->kind == GRL_SHAPE_OBSTRUCTION)
    return shape->owner == GRL_NONE ? PINS : LIBRARY;
  return shape->kind == GRL_SHAPE_BLOCKAGE ? BLOCKAGES : POWER;
}

static GArray *
list_shapes (const GrlDesign *design)
{
  GArray *shapes = grl_shapes_new ();

  grl_design_find_shapes (design, grl_design_bounds (design), GRL_ALL_PLANES, G_MAXUINT, shapes);
  return shapes;
}

static void
note_shape (GHashTable *facts, const GrlShape *shape, GrlBox box)
{
  grl_tally_add (facts,
                 g_strdup_printf ("%d %d %d %d %d %d %d %d", shape->kind, shape->plane, shape->net,
                                  shape->spacing, box.x0, box.y0, box.x1, box.y1));
}

/* A shape that only rides along with its cell has not changed, so cells are asked for their own. */
static void
note_cell (GHashTable *facts, const GrlMacro *macro, int index)
{
  for (guint i = 0; macro != NULL && i < macro->shapes->len; i++)
    {
      GrlShape shape = *grl_shapes_at (macro->shapes, i);

      shape.net = index;
      note_shape (facts, &shape, shape.box);
    }
}

static gboolean
is_named (const GrlGoal *self, const char *name)
{
  return g_strv_contains ((const char *const *) self->words, name);
}

/* All about the design that the goal does not let change. */
static GHashTable *
list_kept (const GrlGoal *self, const GrlDesign *design)
{
  g_autoptr (GArray) shapes = list_shapes (design);
  GHashTable *facts = grl_tally_new ();

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      Aspect aspect = aspect_of (shape);

      if (aspect != LIBRARY && !(self->first & 1 << aspect)
          && !(aspect == WIRING && is_named (self, grl_design_net (design, shape->net)->name)))
        note_shape (facts, shape, shape->box);
    }
  for (int i = 0; i < (int) design->components->len; i++)
    {
      const GrlComponent *cell = grl_design_component (design, i);

      /* To delete a cell is not to place it. */
      if (grl_design_cell_is_deleted (design, i))
        continue;
      grl_tally_add (facts, g_strdup_printf ("cell %d", i));
      if (!(self->first & 1 << CELLS) && !is_named (self, cell->name))
        grl_tally_add (facts,
                       g_strdup_printf ("%d at %d %d %d", i, cell->at.x, cell->at.y, cell->orient));
      if (!(self->first & 1 << LIBRARY))
        note_cell (facts, cell->macro, i);
    }
  if (!(self->first & 1 << LAYERS))
    grl_tally_add (facts, g_strdup_printf ("layers %d %d", design->tech->router.bottom,
                                           design->tech->router.top));
  return facts;
}

static gboolean
are_same (GHashTable *a, GHashTable *b)
{
  return grl_tally_count_missing (a, b) + grl_tally_count_missing (b, a) == 0;
}

static gboolean
keeps_the_rest (const GrlGoal *self, const void *data)
{
  const GrlDesignFacts *facts = data;
  g_autoptr (GHashTable) before = list_kept (self, facts->start);
  g_autoptr (GHashTable) after = list_kept (self, facts->design);
  g_autofree GrlRules *rules = g_new (GrlRules, 2);

  grl_design_get_rules (facts->start, &rules[0]);
  grl_design_get_rules (facts->design, &rules[1]);
  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    for (int layer = 1; layer <= facts->start->tech->n_layers; layer++)
      if (!grl_goal_frees_rule (self, rule)
          && grl_rules_get (&rules[0], rule, layer) != grl_rules_get (&rules[1], rule, layer))
        return FALSE;
  return are_same (before, after);
}

/* Returns how a sentence names it, or NULL. */
static char *
allow (GrlGoal *self, const char *word, const GrlDesign *design)
{
  GrlRuleId rule = grl_rule_find (word);

  for (Aspect aspect = 0; aspect < N_ASPECTS; aspect++)
    if (grl_edit_is_word (word, aspects[aspect].word))
      {
        self->first |= 1 << aspect;
        return g_strdup (_ (aspects[aspect].title));
      }
  if (grl_design_find_net (design, word) != GRL_NONE)
    return g_strdup_printf (_ ("the wiring of net %s"), word);
  if (grl_design_find_component (design, word) != GRL_NONE)
    return g_strdup_printf (_ ("the place of “%s”"), word);
  if (grl_edit_is_word (word, "rules"))
    {
      self->rules = ~(GrlRuleMask) 0;
      return g_strdup (_ ("the rules"));
    }
  if (rule == GRL_NO_RULE)
    return NULL;
  self->rules |= GRL_RULE_BIT (rule);
  return g_strdup_printf (_ ("“%s”"), _ (grl_rule_get (rule)->title));
}

static gboolean
parse_scope (GrlGoal *self, char **words, const GrlDesign *design, GError **error)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  for (char **word = words; *word != NULL; word++)
    {
      g_ptr_array_add (titles, allow (self, *word, design));
      if (titles->pdata[titles->len - 1] == NULL)
        return grl_fail (
            error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
            "wiring, blockages, power, cells, pins, library, layers, rules, RULE, NET, CELL");
    }
  list = grl_text_list (titles, titles->len);
  self->judge_design = keeps_the_rest;
  self->words = g_strdupv (words);
  self->text = g_strdup_printf (_ ("Nothing changes but %s"), list);
  return TRUE;
}

int
grl_lesson_part_find_net (const GrlLessonPart *self, const GrlDesign *design)
{
  for (guint i = 0; i < self->goals->len; i++)
    {
      const GrlGoal *goal = grl_lesson_part_goal (self, i);

      for (int k = 0; goal->judge_design == keeps_the_rest && goal->words[k] != NULL; k++)
        if (grl_design_find_net (design, goal->words[k]) != GRL_NONE)
          return grl_design_find_net (design, goal->words[k]);
    }
  return GRL_NONE;
}

/* Blockages and power, of which none may leave the die to be out of the way. */
static GHashTable *
list_sizes (const GrlDesign *design)
{
  g_autoptr (GArray) shapes = list_shapes (design);
  GHashTable *facts = grl_tally_new ();

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      GrlBox box = grl_box_intersection (shape->box, design->die);

      if ((aspect_of (shape) == BLOCKAGES || aspect_of (shape) == POWER) && !grl_box_is_empty (box))
        note_shape (facts, shape, grl_box_move (box, -box.x0, -box.y0));
    }
  return facts;
}

static gboolean
keeps_lengths (const GrlGoal *self, const void *data)
{
  const GrlDesignFacts *facts = data;
  g_autoptr (GHashTable) before = list_sizes (facts->start), after = list_sizes (facts->design);

  return are_same (before, after);
}

static gboolean
moves_little (const GrlGoal *self, const void *data)
{
  const GrlDesignFacts *facts = data;
  gint64 distance = 0;

  for (int i = 0; i < (int) facts->start->components->len; i++)
    {
      GrlPoint from = grl_design_component (facts->start, i)->at;
      GrlPoint to = grl_design_component (facts->design, i)->at;

      distance += ABS (to.x - from.x) + ABS (to.y - from.y);
    }
  return distance <= self->first;
}

/* A step that would put the cell on another, or off the die, is none that the student had. */
static void
add_shorter_move (GPtrArray *designs, const GrlDesign *design, const GrlComponent *cell, int dx,
                  int dy)
{
  g_autofree char *name = grl_edit_quote (cell->name);
  g_autofree char *edit =
      g_strdup_printf ("move macro %s by %s,%snm", name, grl_nanometres (design->tech, dx).text,
                       grl_nanometres (design->tech, dy).text);
  GrlDesign *shorter = dx != 0 || dy != 0 ? grl_design_apply_nanometres (design, edit, NULL) : NULL;

  if (shorter != NULL)
    g_ptr_array_add (designs, shorter);
}

GPtrArray *
grl_design_list_shorter_moves (const GrlDesign *start, const GrlDesign *design)
{
  GPtrArray *designs = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_design_unref);
  int step = grl_lesson_step (design->tech, TRUE);

  for (int i = 0; i < (int) start->components->len; i++)
    {
      const GrlComponent *cell = grl_design_component (design, i);
      GrlPoint from = grl_design_component (start, i)->at;

      add_shorter_move (designs, design, cell, CLAMP (from.x - cell->at.x, -step, step), 0);
      add_shorter_move (designs, design, cell, 0, CLAMP (from.y - cell->at.y, -step, step));
    }
  return designs;
}

static gboolean
moves_least (const GrlGoal *self, const void *data)
{
  return ((const GrlDesignFacts *) data)->with_shorter_move == GRL_VERDICT_UNROUTABLE;
}

static gboolean
is_strict_enough (const GrlGoal *self, const void *data)
{
  g_autofree GrlRules *rules = g_new (GrlRules, 1);

  grl_design_get_rules (((const GrlDesignFacts *) data)->design, rules);
  return grl_rules_get (rules, self->first, self->second) >= self->value;
}

/* "0.04" or "40nm". */
static gboolean
read_length (const char *word, double *microns, GError **error)
{
  gboolean is_nm = g_str_has_suffix (word, "nm");
  g_autofree char *number = g_strndup (word, strlen (word) - (is_nm ? strlen ("nm") : 0));

  if (!grl_parse_number (number, microns))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("“%s” is no length, such as 0.04 or 40nm"), word);
  *microns /= is_nm ? GRL_NM_PER_MICRON : 1;
  return TRUE;
}

static gboolean
parse_bound (GrlGoal *self, char **words, const GrlDesign *design, GError **error)
{
  g_auto (GStrv) names = g_strsplit (words[1], ".", 2);
  int plane = g_strv_length (names) == 2 ? grl_tech_find_plane (design->tech, names[0]) : 0;

  if (plane == 0 || grl_rule_find (names[1]) == GRL_NO_RULE)
    return FALSE;
  self->judge_design = is_strict_enough;
  self->words = g_strdupv ((char *[]){ words[1], NULL });
  self->first = grl_rule_find (names[1]);
  self->second = GRL_PLANE_LAYER (plane);
  if (!read_length (words[4], &self->value, error))
    return FALSE;
  self->text = g_strdup_printf (_ ("“%s” on %s is at least %s nm"), grl_violation_title (names[1]),
                                names[0], grl_number (self->value * GRL_NM_PER_MICRON).text);
  return TRUE;
}

static gboolean
parse_move (GrlGoal *self, const char *length, const GrlDesign *design, GError **error)
{
  if (!read_length (length, &self->value, error)
      || !grl_tech_from_microns (design->tech, self->value, &self->first))
    return FALSE;
  self->judge_design = moves_little;
  self->text = g_strdup_printf (_ ("Cells move by at most %s nm in all"),
                                grl_number (self->value * GRL_NM_PER_MICRON).text);
  return TRUE;
}

/* A "*" in the pattern stands for any word. */
static gboolean
starts_with (char **words, const char *pattern)
{
  g_auto (GStrv) wanted = g_strsplit (pattern, " ", -1);

  for (int i = 0; wanted[i] != NULL; i++)
    if (words[i] == NULL || (*wanted[i] != '*' && !grl_edit_is_word (words[i], wanted[i])))
      return FALSE;
  return TRUE;
}

gboolean
grl_goal_parse_design (GrlGoal *self, char **words, const GrlDesign *design, GError **error)
{
  *self = (GrlGoal){ 0 };
  if (starts_with (words, "change only *"))
    return parse_scope (self, words + 2, design, error);
  if (starts_with (words, "rule * at least *") && words[5] == NULL)
    return parse_bound (self, words, design, error);
  if (starts_with (words, "move at most *") && words[4] == NULL)
    return parse_move (self, words[3], design, error);
  if (starts_with (words, "move least") && words[2] == NULL)
    {
      self->judge_design = moves_least;
      self->needs = GRL_NEEDS_SHORTER_MOVES;
      self->text = g_strdup (_ ("Nothing moves further than a routing needs"));
      return TRUE;
    }
  if (!starts_with (words, "keep lengths") || words[2] != NULL)
    return FALSE;
  self->judge_design = keeps_lengths;
  self->text = g_strdup (_ ("Straps and blockages keep their size"));
  return TRUE;
}

char *
grl_goal_get_rule_edit (const GrlGoal *self, const GrlTech *tech, char **title)
{
  GrlNumberText value = grl_number (self->value * GRL_NM_PER_MICRON);

  if (self->judge_design != is_strict_enough)
    return NULL;
  *title = g_strdup_printf (_ ("Set “%s” on %s to %s nm"),
                            grl_violation_title (grl_rule_get (self->first)->name),
                            tech->layers[self->second].name, value.text);
  return g_strdup_printf ("rule %s=%snm", self->words[0], value.text);
}
