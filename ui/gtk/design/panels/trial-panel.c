#include "gtk/design/panels/panels.h"

#include "explain/ladder.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/design/design-private.h"
#include "gtk/design/panels/library-pins.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "model/design/edit.h"
#include "scene/plot/plot.h"
#include "session/design/question.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_MARKS 2000 /* of each kind, on the canvas */
#define MICRON_DIGITS 4
#define AREA_DIGITS 6
#define STEPS_IN_A_VALUE 20
#define MOST_GROWTH 10 /* µm */

struct _GrlTrialPanel
{
  GtkBox parent;

  GrlDesignPage *page;
  GrlRunner *runner;
  char *tried; /* the edit whose outcome is on show or being found; or NULL */
  gboolean is_refreshing;

  GtkStack *kinds;
  GtkDropDown *rule, *pin, *side;
  GtkSpinButton *rule_value, *pin_growth;
  GtkEditable *edit;
  GtkLabel *outcome, *remark;
  GtkBox *sections, *changes;
  GtkWidget *spinner, *changes_view, *curve;
};

G_DEFINE_FINAL_TYPE (GrlTrialPanel, grl_trial_panel, GTK_TYPE_BOX)

static const GrlDesign *
design_of (GrlTrialPanel *self)
{
  return grl_design_session_get_design (self->page->session);
}

static void
add_marks (GrlScene *scene, const GArray *markers, GrlFigureKind kind, GrlInk ink)
{
  for (guint i = 0; i < MIN (markers->len, MOST_MARKS); i++)
    {
      GrlRect at = grl_rect_from_box (grl_markers_at (markers, i)->box);

      grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, ink, GRL_ALL_LAYERS, at });
      grl_scene_add (scene, (GrlFigure){ kind, ink, GRL_ALL_LAYERS, at });
    }
}

static void
show_outcome (GrlTrialPanel *self, const char *heading, const char *remark,
              const GrlWhatIf *what_if)
{
  g_autoptr (GrlScene) marks = grl_scene_new_overlay (self->page->design_view->map);

  grl_label_show (self->outcome, heading);
  grl_paragraph_show (self->remark, remark);
  gtk_widget_set_visible (self->spinner, grl_runner_is_busy (self->runner));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "trial.apply", what_if != NULL);
  gtk_widget_set_visible (self->changes_view, what_if != NULL);
  if (what_if != NULL)
    {
      grl_marker_changes_show (self->changes, self->page, what_if->went, what_if->came, TRUE);
      add_marks (marks, what_if->went, GRL_FIGURE_TICK, GRL_INK_GOOD);
      add_marks (marks, what_if->came, GRL_FIGURE_CROSS, GRL_INK_ACCENT);
    }
  g_object_set_data_full (G_OBJECT (self), "marks", grl_scene_ref (marks),
                          (GDestroyNotify) grl_scene_unref);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    grl_canvas_set_overlay (self->page->canvas, GRL_OVERLAY_HIGHLIGHT, marks);
}

/* The view widens to the marks, if any is out of sight. */
static void
reveal_marks (GrlTrialPanel *self)
{
  GrlPicture *picture = grl_canvas_get_picture (self->page->canvas);
  GrlRect marks = grl_scene_extent (g_object_get_data (G_OBJECT (self), "marks"));

  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && !grl_rect_is_empty (marks)
      && !grl_box_covers (grl_box_from_rect (grl_picture_part_in_view (picture)),
                          grl_box_from_rect (marks)))
    grl_picture_frame (picture, marks);
}

static void
take_outcome (gpointer self, gpointer result)
{
  const GrlWhatIf *what_if = result;
  guint after = what_if->after->markers->len;
  g_autofree char *heading = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u marker in place of %u", "%u markers in place of %u", after),
      after, what_if->before->markers->len);

  show_outcome (self, heading, NULL, what_if);
  reveal_marks (self);
}

static void
take_error (gpointer self, gpointer error)
{
  show_outcome (self, _ ("That Cannot Be Tried"), ((GError *) error)->message, NULL);
}

static void
find_outcome (GrlTask *task, gpointer input)
{
  const GrlDesignQuestion *question = input;
  GError *error = NULL;
  g_autoptr (GrlDesign) edited =
      grl_design_apply (question->baseline.design, question->text, &error);
  GrlWhatIf *what_if =
      edited != NULL ? grl_what_if (question->baseline, edited, grl_task_get_budget (task)) : NULL;

  if (what_if != NULL)
    grl_task_finish (task, take_outcome, what_if, (GDestroyNotify) grl_what_if_free);
  else if (error != NULL)
    grl_task_finish (task, take_error, error, (GDestroyNotify) g_error_free);
}

/* With NULL, nothing is tried. */
static void
try_edit (GrlTrialPanel *self, const char *edit)
{
  g_autofree char *old = self->tried;

  self->tried = edit != NULL && !grl_edit_is_blank (edit) ? g_strdup (edit) : NULL;
  gtk_editable_set_text (self->edit, self->tried != NULL ? self->tried : "");
  grl_runner_cancel (self->runner);
  if (self->tried == NULL)
    {
      show_outcome (self, NULL, _ ("Change a value to see which markers would go and come."), NULL);
      return;
    }
  grl_runner_start (self->runner, find_outcome,
                    grl_design_question_new (self->page->session, self->tried),
                    grl_design_question_free);
  show_outcome (self, _ ("Checking…"), NULL, NULL);
}

static void
on_edit_entered (GrlTrialPanel *self)
{
  try_edit (self, gtk_editable_get_text (self->edit));
}

static const char *
get_chosen_name (GtkDropDown *list)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (list);

  return item != NULL ? gtk_string_object_get_string (item) : NULL;
}

static gboolean
find_setting (GrlTrialPanel *self, const GrlProblem *holder, GrlSetting *setting)
{
  return get_chosen_name (self->rule) != NULL
         && grl_setting_find (get_chosen_name (self->rule), holder->grid, setting);
}

static void
on_value_changed (GrlTrialPanel *self)
{
  g_autoptr (GrlProblem) holder = grl_design_page_new_rule_holder (self->page);
  double scale = pow (10, gtk_spin_button_get_digits (self->rule_value));
  double value = round (gtk_spin_button_get_value (self->rule_value) * scale) / scale;
  g_autofree char *edit = NULL;
  GrlSetting setting;

  if (self->is_refreshing || !find_setting (self, holder, &setting))
    return;
  edit = grl_setting_to_edit (setting, holder->grid, value);
  try_edit (self, value != grl_setting_get (setting, holder) ? edit : NULL);
}

/* Starts again from the design as it is. */
static void
reset (GrlTrialPanel *self)
{
  g_autoptr (GrlProblem) holder = grl_design_page_new_rule_holder (self->page);
  gboolean is_of_rule = g_str_equal (gtk_stack_get_visible_child_name (self->kinds), "rule");
  GrlSetting setting;

  self->is_refreshing = TRUE;
  if (find_setting (self, holder, &setting))
    {
      const GrlRule *rule = grl_rule_get (setting.rule);
      double now = grl_setting_get (setting, holder);
      double step = rule->kind != GRL_VALUE_REAL || now <= 0
                        ? MAX (rule->step, 1)
                        : grl_plot_round_step (now / STEPS_IN_A_VALUE);

      gtk_spin_button_configure (
          self->rule_value, gtk_adjustment_new (now, 0, MAX (rule->max, now), step, step, 0), 0,
          rule->kind != GRL_VALUE_REAL                            ? 0
          : grl_rule_has (setting.rule, GRL_TRAIT_SQUARE_MICRONS) ? AREA_DIGITS
                                                                  : MICRON_DIGITS);
    }
  gtk_spin_button_set_value (self->pin_growth, 0);
  self->is_refreshing = FALSE;
  gtk_widget_set_visible (self->curve, is_of_rule);
  grl_curve_section_set_rule (GRL_CURVE_SECTION (self->curve), get_chosen_name (self->rule));
  try_edit (self, NULL);
}

static void
on_growth_changed (GrlTrialPanel *self)
{
  const GrlDesign *design = design_of (self);
  int grid = design->tech->grid;
  double units = gtk_spin_button_get_value (self->pin_growth) * design->tech->rules.units;
  g_autofree char *edit = NULL;

  if (self->is_refreshing || get_chosen_name (self->pin) == NULL)
    return;
  edit = grl_library_pin_to_edit (design, get_chosen_name (self->pin),
                                  gtk_drop_down_get_selected (self->side),
                                  grid * (int) round (units / grid));
  try_edit (self, edit);
}

static void
set_names (GtkDropDown *list, const char *const *names)
{
  g_autoptr (GtkStringList) model = gtk_string_list_new (NULL);
  g_autoptr (GtkExpression) name =
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string");

  for (; *names != NULL; names++)
    gtk_string_list_take (model, grl_text_printable (*names));
  gtk_drop_down_set_expression (list, name);
  gtk_drop_down_set_model (list, G_LIST_MODEL (model));
  grl_drop_down_let_shrink (list);
}

static void
choose_name (GtkDropDown *list, const char *name)
{
  GListModel *names = gtk_drop_down_get_model (list);

  for (guint i = 0; i < g_list_model_get_n_items (names); i++)
    if (g_str_equal (gtk_string_list_get_string (GTK_STRING_LIST (names), i), name))
      gtk_drop_down_set_selected (list, i);
}

/* Offers the rule of the chosen marker, or the chosen pin's library pin. */
static void
follow_choice (GrlTrialPanel *self)
{
  GrlDesignPage *page = self->page;
  const GrlOffence *offence =
      page->explained != NULL ? grl_design_place_get_offence (page->explained) : NULL;
  g_autofree char *name = NULL;

  if (offence != NULL && offence->miss.plane != 0 && offence->miss.rule != GRL_NO_RULE)
    {
      g_autoptr (GrlProblem) holder = grl_design_page_new_rule_holder (page);

      name = grl_setting_name (
          (GrlSetting){ offence->miss.rule, GRL_PLANE_LAYER (offence->miss.plane) }, holder->grid);
      choose_name (self->rule, name);
    }
  else if (page->chosen.kind == GRL_LOCATION_PIN && page->chosen.pin.component != GRL_NONE)
    {
      const GrlMacro *macro =
          grl_design_component (design_of (self), page->chosen.pin.component)->macro;

      name =
          g_strconcat (macro->name, "/", grl_macro_pin (macro, page->chosen.pin.pin)->name, NULL);
      choose_name (self->pin, name);
      gtk_stack_set_visible_child_name (self->kinds, "pin");
    }
}

/* The lists are made when they are first seen. The picture then shows all markers again. */
static void
map (GtkWidget *widget)
{
  GrlTrialPanel *self = GRL_TRIAL_PANEL (widget);

  if (gtk_drop_down_get_model (self->rule) == NULL)
    {
      g_auto (GStrv) rules = grl_design_list_rule_names (design_of (self));
      g_auto (GStrv) pins = grl_library_pins_list_used (design_of (self));

      set_names (self->rule, (const char *const *) rules);
      set_names (self->pin, (const char *const *) pins);
    }
  follow_choice (self);
  if (self->page->explained != NULL)
    grl_design_page_choose (self->page, (GrlLocation){ 0 }, FALSE);
  grl_canvas_set_overlay (self->page->canvas, GRL_OVERLAY_HIGHLIGHT,
                          g_object_get_data (G_OBJECT (self), "marks"));
  GTK_WIDGET_CLASS (grl_trial_panel_parent_class)->map (widget);
}

static void
unmap (GtkWidget *widget)
{
  grl_canvas_set_overlay (GRL_TRIAL_PANEL (widget)->page->canvas, GRL_OVERLAY_HIGHLIGHT, NULL);
  GTK_WIDGET_CLASS (grl_trial_panel_parent_class)->unmap (widget);
}

static void
apply (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlTrialPanel *self = GRL_TRIAL_PANEL (widget);
  g_autofree char *edit = g_strdup (self->tried);
  g_autofree char *news = g_strdup_printf (_ ("Applied: %s"), edit);

  if (grl_design_page_edit (self->page, edit))
    grl_design_page_notify (self->page, news);
}

static void
stop (GtkWidget *widget, const char *action, GVariant *parameter)
{
  reset (GRL_TRIAL_PANEL (widget));
}

static void
show_progress (const char *phase, double fraction, gpointer self)
{
  g_autofree char *text = g_strdup_printf (_ ("%s: %d%%"), phase, (int) (100 * fraction));

  grl_label_show (GRL_TRIAL_PANEL (self)->remark, fraction >= 0 ? text : phase);
}

GtkWidget *
grl_trial_panel_new (GrlDesignPage *page)
{
  static const GrlKey keys[] = { { "<Control>Return", "trial.apply" }, { NULL } };
  const GrlTech *tech = page->design_view->design->tech;
  double step =
      grl_tech_microns (tech, MAX (tech->layers[1].width / 2 / tech->grid, 1) * tech->grid);
  GrlTrialPanel *self = g_object_new (GRL_TYPE_TRIAL_PANEL, NULL);

  self->page = page;
  self->curve = grl_curve_section_new (page->session);
  gtk_box_append (self->sections, self->curve);
  set_names (self->side, (const char *[]){ _ ("Grow left"), _ ("Grow down"), _ ("Grow right"),
                                           _ ("Grow up"), NULL });
  gtk_spin_button_configure (self->pin_growth,
                             gtk_adjustment_new (0, -MOST_GROWTH, MOST_GROWTH, step, step, 0), 0,
                             MICRON_DIGITS);
  grl_runner_watch_progress (self->runner, show_progress);
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_widget_watch (self, self->rule_value, "value-changed", on_value_changed);
  grl_widget_watch (self, self->pin_growth, "value-changed", on_growth_changed);
  grl_widget_watch (self, self->side, "notify::selected", on_growth_changed);
  grl_widget_watch (self, self->rule, "notify::selected-item", reset);
  grl_widget_watch (self, self->pin, "notify::selected-item", reset);
  grl_widget_watch (self, self->kinds, "notify::visible-child", reset);
  grl_widget_watch (self, self->edit, "activate", on_edit_entered);
  grl_widget_watch (self, self->curve, "picked", try_edit);
  grl_widget_watch (self, page->document, "changed", reset);
  reset (self);
  return GTK_WIDGET (self);
}

static void
unroot (GtkWidget *widget)
{
  GrlTrialPanel *self = GRL_TRIAL_PANEL (widget);

  grl_runner_cancel (self->runner);
  g_signal_handlers_disconnect_by_data (self->kinds, self);
  GTK_WIDGET_CLASS (grl_trial_panel_parent_class)->unroot (widget);
}

static void
finalize (GObject *object)
{
  grl_runner_abandon (GRL_TRIAL_PANEL (object)->runner);
  g_free (GRL_TRIAL_PANEL (object)->tried);
  G_OBJECT_CLASS (grl_trial_panel_parent_class)->finalize (object);
}

static void
grl_trial_panel_class_init (GrlTrialPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  widget_class->map = map;
  widget_class->unmap = unmap;
  widget_class->unroot = unroot;
  gtk_widget_class_install_action (widget_class, "trial.apply", NULL, apply);
  gtk_widget_class_install_action (widget_class, "trial.stop", NULL, stop);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("trial-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, kinds);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, rule);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, pin);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, side);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, rule_value);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, pin_growth);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, edit);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, outcome);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, remark);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, sections);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, changes);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlTrialPanel, changes_view);
}

static void
grl_trial_panel_init (GrlTrialPanel *self)
{
  self->runner = grl_runner_new (self);
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_spinner_spin_while_shown (self->spinner);
}
