/* Reads the slots in an edit of a problem. */
#include "model/edit/draft.h"

#include "base/error.h"
#include "base/text.h"
#include "model/edit/pattern.h"
#include "model/place.h"
#include "model/tech/real.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>

#define ROW_WORDS "row|rows"
#define COL_WORDS "col|cols|column|columns|site|sites"

typedef struct
{
  const GrlDraft *draft;
  char **next; /* a slot is only tried when there is a word left */
  GrlSlots *slots;
} Matcher;

static gboolean
take_word (Matcher *self, const char *choices)
{
  if (grl_pattern_find_choice (choices, strlen (choices), *self->next) == GRL_NONE)
    return FALSE;
  self->next++;
  return TRUE;
}

static gboolean
parse_count (const char *text, int *count)
{
  return text != NULL && grl_parse_int (text, count) && ABS (*count) <= GRL_MAX_SITES;
}

/* "row 4", or "row 4..7" in either order. */
static gboolean
take_range (Matcher *self, const char *axis, int *low, int *high)
{
  g_auto (GStrv) ends = NULL;
  int a, b;

  if (!take_word (self, axis) || *self->next == NULL)
    return FALSE;
  ends = g_strsplit (*self->next++, "..", 2);
  if (!parse_count (ends[0], &a) || !parse_count (ends[ends[1] != NULL], &b))
    return FALSE;
  *low = MIN (a, b);
  *high = MAX (a, b);
  return TRUE;
}

static gboolean
match_area (Matcher *self, GError **error)
{
  GrlRun *run = &self->slots->run;
  gboolean rows_first =
      grl_pattern_find_choice (ROW_WORDS, strlen (ROW_WORDS), *self->next) != GRL_NONE;

  if ((!rows_first || take_range (self, ROW_WORDS, &run->row0, &run->row1))
      && take_range (self, COL_WORDS, &run->col0, &run->col1)
      && (rows_first || take_range (self, ROW_WORDS, &run->row0, &run->row1)))
    return TRUE;
  return grl_fail (error, GRL_ERROR_EDIT, _ ("expected rows and columns, as in “%s”"),
                   "row 3..6 col 14");
}

gboolean
grl_draft_find_layer (const GrlDraft *self, const char *name, int *layer, GError **error)
{
  const GrlGrid *grid = self->problem->grid;

  *layer = grl_grid_find_layer (grid, name);
  return *layer != 0
         || grl_fail (error, GRL_ERROR_EDIT, _ ("there is no layer %s; the layers are %s to %s"),
                      name, grid->layers[1].name, grid->layers[grid->n_layers].name);
}

static gboolean
is_in_microns (const Matcher *self, const char *word)
{
  return self->draft->problem->grid->tech != NULL && word != NULL && strchr (word, ',') != NULL;
}

/* "metal2 1.2,3.4,1.68,9.1", or a point. */
static gboolean
match_real_place (Matcher *self, GError **error)
{
  const GrlGrid *grid = self->draft->problem->grid;
  GrlSlots *slots = self->slots;
  const char *name = *self->next++, *corners = *self->next++;
  gboolean is_point = strchr (corners, ',') == strrchr (corners, ',');
  g_autofree char *box = g_strjoin (",", corners, is_point ? corners : NULL, NULL);
  int layer;

  if (!grl_draft_find_layer (self->draft, name, &layer, error)
      || !grl_box_from_microns (box, grid->tech, &slots->box, error))
    return FALSE;
  slots->is_via |= g_ascii_strcasecmp (name, grid->layers[layer].name) != 0;
  slots->plane = GRL_METAL_PLANE (layer) + slots->is_via;
  slots->run = grl_grid_run_near (grid, layer, slots->box);
  return TRUE;
}

static gboolean
match_place (Matcher *self, GError **error)
{
  if (*self->next != NULL && is_in_microns (self, self->next[1]))
    return match_real_place (self, error);
  return *self->next != NULL
         && grl_draft_find_layer (self->draft, *self->next++, &self->slots->run.layer, error)
         && match_area (self, error);
}

static gboolean
match_shape (Matcher *self, GError **error)
{
  self->slots->is_via = take_word (self, "via");
  return match_place (self, error);
}

/* Metal that is still where it was before this line comes first, so that a selection can be moved
 * onto places that it is leaving. */
static int
find_metal (const GrlDraft *draft, GrlRun run, gboolean is_via)
{
  int found = GRL_NONE;

  for (int i = 0; i < grl_problem_n_fixed (draft->problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (draft->problem, i);

      if (fixed->is_via != is_via || !grl_run_holds (fixed->run, grl_run_end (run, GRL_LOW))
          || !grl_run_holds (fixed->run, grl_run_end (run, GRL_HIGH)))
        continue;
      if (i < grl_problem_n_fixed (draft->before)
          && grl_run_equal (fixed->run, grl_problem_fixed (draft->before, i)->run))
        return i;
      found = i;
    }
  return found;
}

static gboolean
match_metal (Matcher *self, GError **error)
{
  GrlSlots *slots = self->slots;
  g_autofree char *place = NULL;

  if (!match_shape (self, error))
    return FALSE;
  slots->fixed = slots->plane != 0
                     ? grl_draft_find_real_metal (self->draft, slots->plane, slots->box)
                     : find_metal (self->draft, slots->run, slots->is_via);
  if (slots->fixed != GRL_NONE)
    {
      slots->plane = 0;
      return TRUE;
    }
  place = slots->plane != 0
              ? g_strjoin (" ", self->next[-2], self->next[-1], NULL)
              : grl_place_in_words (self->draft->problem->grid, slots->run, slots->is_via);
  return grl_fail (error, GRL_ERROR_EDIT, _ ("there is no fixed metal at %s"), place);
}

static gboolean
match_box (Matcher *self, GError **error)
{
  const GrlTech *tech = self->draft->problem->grid->tech;

  if (tech == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("this edit is for a window of a design"));
  return grl_box_from_microns (*self->next++, tech, &self->slots->box, error);
}

/* "0.19,0". */
static gboolean
match_real_offset (Matcher *self, GError **error)
{
  g_autofree char *twice = g_strjoin (",", *self->next, *self->next, NULL);
  GrlBox point;

  self->next++;
  if (!grl_box_from_microns (twice, self->draft->problem->grid->tech, &point, NULL))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("expected a distance, as in “%s”"), "0.19,0");
  self->slots->shift = (GrlPoint){ point.x0, point.y0 };
  return TRUE;
}

static gboolean
match_offset (Matcher *self, GError **error)
{
  if (is_in_microns (self, *self->next))
    return match_real_offset (self, error);
  do
    {
      int count;
      gboolean is_count = parse_count (*self->next++, &count);

      if (is_count && take_word (self, ROW_WORDS))
        self->slots->rows = count;
      else if (is_count && take_word (self, COL_WORDS))
        self->slots->cols = count;
      else
        return grl_fail (error, GRL_ERROR_EDIT, _ ("expected a distance, as in “%s”"),
                         "-1 row 2 cols");
    }
  while (*self->next != NULL);
  return TRUE;
}

static gboolean
match_text (Matcher *self, GError **error)
{
  self->slots->text = *self->next++;
  return TRUE;
}

static gboolean
match_name (Matcher *self, GError **error)
{
  if (**self->next == '\0')
    return grl_fail (error, GRL_ERROR_EDIT, _ ("a name may not be empty"));
  return match_text (self, error);
}

static gboolean
match_net (Matcher *self, GError **error)
{
  const char *name = *self->next++;

  self->slots->net = grl_problem_find_net (self->draft->problem, name);
  return (*name != '\0' && self->slots->net != GRL_NONE)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("there is no net %s"), name);
}

static gboolean
match_pin (Matcher *self, GError **error)
{
  const char *name = *self->next++;

  self->slots->pin = grl_problem_find_pin (self->draft->problem, name);
  return (*name != '\0' && self->slots->pin != GRL_NONE)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("there is no pin %s"), name);
}

static gboolean
match_cell (Matcher *self, GError **error)
{
  const char *name = *self->next++;

  self->slots->cell = grl_problem_find_cell (self->draft->problem, name);
  return (*name != '\0' && self->slots->cell != GRL_NONE)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("there is no cell %s"), name);
}

gboolean
grl_draft_find_rule (const GrlDraft *self, const char *name, GrlRuleId *rule, GError **error)
{
  g_autoptr (GPtrArray) names = NULL;
  g_autofree char *list = NULL;

  *rule = grl_rule_find (name);
  if (*rule != GRL_NO_RULE && grl_rule_applies (*rule, self->problem->grid))
    return TRUE;
  names = g_ptr_array_new ();
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (grl_rule_applies (id, self->problem->grid))
      g_ptr_array_add (names, (char *) grl_rule_get (id)->name);
  list = grl_text_list (names, names->len);
  return grl_fail (error, GRL_ERROR_EDIT, _ ("there is no rule %s; the rules are %s"), name, list);
}

static gboolean
match_rule (Matcher *self, GError **error)
{
  return grl_draft_find_rule (self->draft, *self->next++, &self->slots->rule, error);
}

static gboolean
match_number (Matcher *self, GError **error)
{
  return parse_count (*self->next++, &self->slots->number);
}

static gboolean
match_settings (Matcher *self, GError **error)
{
  gboolean has_value = FALSE;

  for (self->slots->settings = self->next; *self->next != NULL; self->next++)
    has_value |= strchr (*self->next, '=') != NULL;
  return has_value;
}

static const struct
{
  const char *name;
  gboolean (*match) (Matcher *self, GError **error);
} slot_kinds[] = {
  { "AREA", match_area },   { "CELL", match_cell },     { "METAL", match_metal },
  { "N", match_number },    { "NAME", match_name },     { "NAME=VALUE…", match_settings },
  { "NET", match_net },     { "OFFSET", match_offset }, { "PIN", match_pin },
  { "PLACE", match_place }, { "RULE", match_rule },     { "SHAPE", match_shape },
  { "TEXT", match_text },   { "BOX", match_box },
};

static gboolean
match_slot (gpointer matcher, const char *slot, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (slot_kinds); i++)
    if (g_str_equal (slot, slot_kinds[i].name))
      return slot_kinds[i].match (matcher, error);
  g_assert_not_reached ();
}

int
grl_draft_match (const GrlDraft *self, const char *pattern, char **words, GrlSlots *slots,
                 GError **error)
{
  Matcher matcher = { self, words, slots };

  *slots = (GrlSlots){ .net = GRL_NONE };
  return grl_pattern_match (pattern, &matcher.next, &slots->choice, match_slot, &matcher, error);
}
