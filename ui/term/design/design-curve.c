/* What if a rule had other values: a plot of the markers, and the least relaxation for each group.
 */
#include "term/design/term-design.h"

enum
{
  VALUE_WIDTH = 9,
  COUNT_WIDTH = 14,
  EIGHTHS = 8
};

static void
take_curve (gpointer owner, gpointer curve)
{
  GrlTerm *term = owner;

  g_clear_pointer (&term->design->curve, grl_rule_curve_unref);
  term->design->curve = curve != NULL ? grl_rule_curve_ref (curve) : NULL;
  term->is_stale = TRUE;
}

void
grl_term_drop_curve (GrlTerm *self)
{
  grl_runner_cancel (self->design->plotting);
  take_curve (self, NULL);
}

static void
take_error (gpointer term, gpointer error)
{
  grl_term_warn (term, ((GError *) error)->message);
}

static gboolean
take_rule (GrlTerm *term, const char *varied, GError **error)
{
  GrlTermDesign *view = term->design;

  if (!grl_rule_check_varied (grl_term_design (term), varied, error))
    return FALSE;
  grl_term_drop_curve (term);
  view->plotted = grl_term_design (term);
  grl_design_session_plot (view->session, varied, view->plotting, take_curve, take_error);
  grl_term_turn_to (term, &grl_page_curve);
  return TRUE;
}

/* It offers the chosen marker's rule on its layer, or else the technology's first. */
void
grl_term_ask_what_if (GrlTerm *term, gunichar key)
{
  const GrlMarker *marker = grl_term_marker (term);
  const GrlDesign *design = grl_term_design (term);
  g_auto (GStrv) names = grl_design_list_rule_names (design);
  g_autofree char *own =
      marker != NULL && marker->plane > 0
          ? g_strconcat (grl_tech_plane_name (design->tech, marker->plane), ".", marker->rule, NULL)
          : NULL;

  grl_term_ask (term, _ ("Vary [LAYER.]RULE[=V1,V2…]:"),
                own != NULL && grl_rule_check_varied (design, own, NULL) ? own
                : *names != NULL                                         ? *names
                                                                         : "",
                take_rule);
}

/* The edits of the items, in order: of each point, and then of each relaxation that has one. */
static GPtrArray *
list_edits (const GrlRuleCurve *curve)
{
  GPtrArray *edits = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < curve->points->len; i++)
    g_ptr_array_add (edits, g_strdup (grl_rule_curve_point (curve, i)->edit));
  for (guint i = 0; curve->relaxations != NULL && i < curve->relaxations->len; i++)
    if (g_array_index (curve->relaxations, GrlRelaxation, i).rule != NULL)
      g_ptr_array_add (edits, g_strdup (g_array_index (curve->relaxations, GrlRelaxation, i).edit));
  return edits;
}

static void
say_relaxations (GrlTerm *term, const GArray *relaxations)
{
  int n_uncleared = 0;

  grl_term_say (term, GRL_TERM_STRONG, "\n%s", _ ("Least relaxations"));
  for (guint i = 0; i < relaxations->len; i++)
    {
      const GrlRelaxation *relaxation = &g_array_index (relaxations, GrlRelaxation, i);
      g_autofree char *text = grl_relaxation_describe (relaxation);

      if (relaxation->rule != NULL)
        grl_term_offer (term, GRL_TERM_PLAIN, "%s (%d): %s", relaxation->cause,
                        relaxation->n_findings, text);
      n_uncleared += relaxation->rule == NULL;
    }
  if (n_uncleared > 0)
    grl_term_say (term, GRL_TERM_FAINT,
                  g_dngettext (GETTEXT_PACKAGE, "None was found for %d group.",
                               "None was found for %d groups.", n_uncleared),
                  n_uncleared);
}

static void
fill (GrlTerm *term)
{
  const GrlRuleCurve *curve = term->design->curve;

  for (guint i = 0; curve != NULL && i < curve->points->len; i++)
    {
      const GrlCurvePoint *point = grl_rule_curve_point (curve, i);

      grl_term_offer (term, GRL_TERM_PLAIN, _ ("%s: %d go, %d come"),
                      grl_number (point->value).text, point->n_went, point->n_came);
    }
  if (curve != NULL && curve->relaxations != NULL && curve->relaxations->len > 0)
    say_relaxations (term, curve->relaxations);
  if (grl_runner_is_busy (term->design->plotting))
    grl_term_say (term, GRL_TERM_FAINT, "\n%s", _ ("Counting… Press c to stop."));
  else if (curve == NULL || curve->is_partial)
    grl_term_say (term, GRL_TERM_FAINT, "\n%s", _ ("The plot was stopped before it was through."));
}

static gboolean
take_key (GrlTerm *term, int item, gunichar key)
{
  g_autoptr (GPtrArray) edits = list_edits (term->design->curve);

  if (key != GRL_KEY_ENTER && key != 'a')
    return FALSE;
  grl_term_edit (term, "%s", (const char *) edits->pdata[item]);
  return TRUE;
}

const GrlPage grl_page_curve = {
  .title = N_ ("What If"),
  .hint = N_ ("Enter apply  i rule  Esc back"),
  .fill = fill,
  .take_key = take_key,
};

/* Returns the columns that it takes. A count above 0 always shows. */
static int
draw_bar (GrlScreen *screen, GrlPoint at, gint64 eighths, GrlTermTone tone)
{
  int width = 0;

  for (; eighths > 0; eighths -= EIGHTHS)
    grl_screen_put (screen, at.x + width++, at.y, U'█' + EIGHTHS - (int) MIN (eighths, EIGHTHS),
                    tone);
  return width;
}

/* A bar for each value. Those above make way for the chosen one. */
void
grl_term_draw_curve (GrlTerm *self, GrlBox area)
{
  const GrlRuleCurve *curve = self->design->curve;
  int room = MAX (grl_box_width (area) - VALUE_WIDTH - COUNT_WIDTH, 1), most = 1;
  int n_rows = grl_box_height (area) - 1, first;
  g_autofree char *heading = NULL;

  if (curve == NULL)
    return;
  heading = g_strdup_printf (_ ("Markers over %s, now %s %s"), curve->rule,
                             grl_number (curve->now).text, curve->unit);
  grl_screen_write (self->screen, area.x0, area.y0, grl_box_width (area), heading, GRL_TERM_STRONG);
  for (guint i = 0; i < curve->points->len; i++)
    most = MAX (most, grl_rule_curve_point (curve, i)->n_findings);
  first = MAX (MIN (self->item + 1, (int) curve->points->len) - n_rows, 0);
  for (int i = first; i < MIN (first + n_rows, (int) curve->points->len); i++)
    {
      const GrlCurvePoint *point = grl_rule_curve_point (curve, i);
      GrlPoint at = { area.x0 + VALUE_WIDTH + 1, area.y0 + 2 + i - first };
      g_autofree char *value =
          g_strdup_printf ("%*s", VALUE_WIDTH - 1, grl_number (point->value).text);
      g_autofree char *count =
          g_strdup_printf (point->value == curve->now ? _ (" %d ← now") : " %d", point->n_findings);

      grl_screen_write (self->screen, area.x0, at.y, VALUE_WIDTH, value,
                        i == self->item ? GRL_TERM_INVERSE : GRL_TERM_PLAIN);
      grl_screen_put (self->screen, at.x - 1, at.y, U'┤', GRL_TERM_FAINT);
      at.x += draw_bar (self->screen, at,
                        ((gint64) point->n_findings * room * EIGHTHS + most - 1) / most,
                        point->n_findings < curve->n_now   ? GRL_TERM_GOOD
                        : point->n_findings > curve->n_now ? GRL_TERM_BAD
                                                           : GRL_TERM_PLAIN);
      grl_screen_write (self->screen, at.x, at.y, area.x1 - at.x + 1, count, GRL_TERM_PLAIN);
    }
}
