/* The pin or fixed metal under the cursor, and the keys that edit it. */
#include "term/chart.h"
#include "term/term-private.h"

#include "model/words/title.h"

#define NEW_LENGTH 2 /* edges */

typedef struct
{
  const GrlPin *pin; /* one of these two, or neither */
  const GrlFixed *fixed;
  GrlRun run;
  char *words; /* how an edit names it */
} Object;

static void
object_clear (Object *self)
{
  g_free (self->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Object, object_clear)

static gboolean
is_under_cursor (const GrlTerm *term, GrlRun run, gboolean is_via)
{
  return grl_box_holds (grl_run_extent (run), term->cursor.col, term->cursor.row)
         && (term->layout == GRL_LAYOUT_FLAT || run.layer == term->cursor.layer
             || run.layer + is_via == term->cursor.layer);
}

/* Where all layers are shown together, a pin comes first, and then a via. */
static Object
find_object (const GrlTerm *term)
{
  const GrlProblem *problem = grl_term_problem (term);
  const GrlFixed *found = NULL;

  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    if (is_under_cursor (term, grl_problem_pin (problem, i)->run, FALSE))
      {
        const GrlPin *pin = grl_problem_pin (problem, i);
        g_autofree char *name = grl_edit_quote (pin->name);

        return (Object){ pin, NULL, pin->run, g_strconcat ("pin ", name, NULL) };
      }
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      if (is_under_cursor (term, fixed->run, fixed->is_via) && (found == NULL || fixed->is_via))
        found = fixed;
    }
  return found != NULL ? (Object){ NULL, found, found->run, grl_fixed_to_text (problem, found) }
                       : (Object){ 0 };
}

static Object
need_object (GrlTerm *term)
{
  Object object;

  grl_session_cancel_preview (term->session);
  object = find_object (term);
  if (object.words == NULL)
    grl_term_tell (term, GRL_TERM_BAD, "%s",
                   _ ("Put the cursor on a pin, a port or an obstacle first."));
  return object;
}

static int
find_routed_net (GrlTerm *term)
{
  const GrlAnswer *answer = grl_session_get_answer (term->session);

  for (int i = 0;
       answer != NULL && answer->routing != NULL && i < grl_routing_n_wires (answer->routing); i++)
    if (is_under_cursor (term, grl_routing_wire (answer->routing, i)->run, FALSE))
      return grl_routing_wire (answer->routing, i)->net;
  return GRL_NONE;
}

static char *
name_place (GrlTerm *term)
{
  const GrlTech *tech = grl_term_problem (term)->grid->tech;

  if (!grl_term_is_true (term))
    return grl_extent_in_words (grl_run_extent (grl_run_between (term->cursor, term->cursor)));
  return g_strdup_printf ("%s, %s µm", grl_tech_length (tech, grl_term_cursor_point (term).x).text,
                          grl_tech_length (tech, grl_term_cursor_point (term).y).text);
}

char *
grl_term_describe_cursor (GrlTerm *self)
{
  const GrlProblem *problem = grl_term_problem (self);
  g_auto (Object) object = find_object (self);
  g_autofree char *place = name_place (self);
  g_autofree char *pin = object.pin != NULL ? grl_pin_describe (problem, object.pin) : NULL;
  int net = object.fixed != NULL ? object.fixed->net
            : object.pin == NULL ? find_routed_net (self)
                                 : GRL_NONE;
  const char *parts[] = { pin != NULL ? pin : object.words,
                          net != GRL_NONE ? grl_problem_net (problem, net)->name : NULL };
  GString *text = g_string_new (place);

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i] != NULL)
      g_string_append_printf (text, " · %s", parts[i]);
  return g_string_free (text, FALSE);
}

gboolean
grl_term_find (GrlTerm *self, const char *name, GError **error)
{
  const GrlProblem *problem = grl_term_problem (self);
  int pin = grl_problem_find_pin (problem, name);
  int net = grl_problem_find_net (problem, name);
  int cell = grl_problem_find_cell (problem, name);

  for (int i = 0; i < grl_problem_n_pins (problem) && pin == GRL_NONE && net != GRL_NONE; i++)
    if (grl_problem_pin (problem, i)->net == net)
      pin = i;
  if (pin != GRL_NONE)
    {
      self->cursor.layer = grl_problem_pin (problem, pin)->run.layer;
      self->layout = self->layout > 0 ? self->cursor.layer : self->layout;
      grl_term_look_at (self, grl_run_extent (grl_problem_pin (problem, pin)->run));
    }
  else if (cell != GRL_NONE)
    grl_term_look_at (self, grl_problem_cell (problem, cell)->extent);
  else
    return grl_fail (error, GRL_ERROR_EDIT, _ ("No pin, cell or net with a pin is named %s."),
                     name);
  return TRUE;
}

void
grl_term_move_object (GrlTerm *term, gunichar key)
{
  g_auto (Object) object = need_object (term);
  int cols = (key == 'L') - (key == 'H');
  int rows = ((key == 'J') - (key == 'K')) * grl_chart_downwards (grl_term_problem (term)->grid);

  if (object.words != NULL
      && grl_term_edit (term, "move %s by %d %s", object.words, cols + rows,
                        cols != 0 ? "col" : "row"))
    grl_term_put_cursor (term, term->cursor.row + rows, term->cursor.col + cols);
}

static gboolean
is_real (const Object *object)
{
  return (object->pin != NULL && object->pin->real.n_shapes > 0)
         || (object->fixed != NULL && object->fixed->real.n_shapes > 0);
}

void
grl_term_resize_object (GrlTerm *term, gunichar key)
{
  g_auto (Object) object = need_object (term);
  const GrlGrid *grid = grl_term_problem (term)->grid;
  GrlRun run = object.run;
  GrlSide side =
      2 * (term->cursor.row + term->cursor.col) < run.row0 + run.col0 + run.row1 + run.col1
          ? GRL_LOW
          : GRL_HIGH;
  GrlSite end = grl_run_end (run, side), other = grl_run_end (run, -side);
  gboolean is_at_end = term->cursor.row == end.row && term->cursor.col == end.col;
  g_autofree char *place = NULL;

  if (object.words == NULL)
    return;
  if (is_real (&object))
    {
      grl_term_tell (term, GRL_TERM_BAD, "%s",
                     _ ("A shape from the design can be moved, but not resized."));
      return;
    }
  if ((object.fixed != NULL && object.fixed->is_via) || (key == '-' && grl_site_equal (end, other))
      || !grl_grid_step_along (grid, &end, key == '+' ? side : -side))
    {
      grl_term_tell (term, GRL_TERM_BAD, "%s", _ ("Its end cannot go that way."));
      return;
    }
  place = grl_place_to_text (grid, grl_run_between (end, other), FALSE);
  if (grl_term_edit (term, "resize %s to %s", object.words, place) && is_at_end)
    term->cursor = (GrlSite){ term->cursor.layer, end.row, end.col };
}

void
grl_term_switch_object (GrlTerm *term, gunichar key)
{
  g_auto (Object) object = need_object (term);

  if (object.pin != NULL || object.fixed != NULL)
    grl_term_edit (term, "%s %s",
                   (object.pin != NULL ? object.pin->off : object.fixed->off) ? "enable"
                                                                              : "disable",
                   object.words);
}

void
grl_term_delete_object (GrlTerm *term, gunichar key)
{
  g_auto (Object) object = need_object (term);

  if (object.words != NULL)
    grl_term_edit (term, "delete %s", object.words);
}

void
grl_term_flip_cell (GrlTerm *term, gunichar key)
{
  const GrlProblem *problem = grl_term_problem (term);

  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    if (grl_box_holds (grl_problem_cell (problem, i)->extent, term->cursor.col, term->cursor.row))
      {
        g_autofree char *name = grl_edit_quote (grl_problem_cell (problem, i)->name);

        grl_term_edit (term, "flip cell %s", name);
        return;
      }
  grl_term_tell (term, GRL_TERM_BAD, "%s", _ ("There is no cell under the cursor."));
}

gboolean
grl_term_take_edit (GrlTerm *term, const char *edit, GError **error)
{
  return grl_edit_is_blank (edit) || grl_session_edit (term->session, edit, error);
}

void
grl_term_ask_edit (GrlTerm *term, gunichar key)
{
  grl_term_ask (term, ":", "", grl_term_take_edit);
}

/* The edit is offered at the prompt, where its length and its net can be typed. */
void
grl_term_add_object (GrlTerm *term, gunichar key)
{
  const GrlProblem *problem = grl_term_problem (term);
  GrlSite low = { key == 'p' ? 1 : MAX (term->cursor.layer, 2), term->cursor.row,
                  term->cursor.col };
  GrlSite high = low;
  g_autofree char *name = grl_problem_new_name (problem, "pin");
  g_autofree char *place = NULL;
  g_autofree char *edit = NULL;

  for (int i = 0; i < NEW_LENGTH; i++)
    grl_grid_step_along (problem->grid, &high, GRL_HIGH);
  place = grl_place_to_text (problem->grid, grl_run_between (low, high), FALSE);
  if (key == 'p')
    edit = g_strdup_printf ("add pin %s at %s%s", name, place,
                            grl_problem_n_nets (problem) > 0 ? " on " : "");
  else
    edit = g_strdup_printf ("add obstacle %s", place);
  grl_term_ask (term, ":", edit, grl_term_take_edit);
}
