#include "gtk/clip/answer/answer-panel.h"

#include "check/remains.h"
#include "explain/window/miss.h"
#include "gtk/clip/sidebar/object-row.h"
#include "gtk/widgets/widgets.h"
#include "model/words/title.h"
#include "session/session-private.h"

#include <glib/gi18n-lib.h>

#define MOST_MEMBERS 16

struct _GrlAnswerPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;

  GtkWidget *card, *spinner, *stop, *resume, *members_section;
  GtkImage *icon;
  GtkLabel *verdict, *kind, *strength, *reason, *members_note;
  GtkProgressBar *progress;
  GtkBox *sections, *members;
};

G_DEFINE_FINAL_TYPE (GrlAnswerPanel, grl_answer_panel, GTK_TYPE_BOX)

const char *
grl_verdict_icon (GrlVerdict verdict)
{
  return verdict == GRL_VERDICT_ROUTABLE     ? "gridlock-routable-symbolic"
         : verdict == GRL_VERDICT_UNROUTABLE ? "gridlock-unroutable-symbolic"
                                             : "dialog-question-symbolic";
}

const char *
grl_verdict_style (GrlVerdict verdict)
{
  return verdict == GRL_VERDICT_ROUTABLE     ? "success"
         : verdict == GRL_VERDICT_UNROUTABLE ? "error"
                                             : "undecided";
}

static char *
describe_kind (const GrlAnswer *answer, GrlHidden hidden)
{
  if (answer->conflict != NULL && (hidden & GRL_HIDES_CLASS))
    return g_strdup ("");
  if (answer->conflict != NULL)
    return g_strdup (grl_conflict_title (answer->conflict, answer->problem));
  if (answer->routing != NULL)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Cost %s, with %d via",
                                         "Cost %s, with %d vias",
                                         grl_routing_n_vias (answer->routing)),
                            grl_number (grl_cost_value (answer->problem->grid, answer->cost)).text,
                            grl_routing_n_vias (answer->routing));
  return g_strdup (_ ("Search stopped"));
}

static char *
describe_reason (const GrlAnswer *answer, GrlHidden hidden)
{
  g_autofree char *remains = answer->routing ? grl_remains_describe (answer->problem) : NULL;

  if (answer->conflict != NULL && (hidden & GRL_HIDES_CLASS))
    return g_strdup (_ ("The lesson leaves it to you to find out why."));
  if (answer->conflict != NULL)
    return grl_text_printable (answer->conflict->text != NULL ? answer->conflict->text : "");
  if (answer->routing == NULL)
    return g_strdup (_ ("The search ended before it had found a routing or a conflict."));
  if (grl_problem_n_nets (answer->problem) == 0)
    return g_strdup (
        _ ("There is nothing to route yet. Choose the pin tool, and drag on the lowest "
           "layer to draw the pins of a net."));
  if (remains != NULL)
    return grl_text_printable (remains);
  return g_strdup (_ ("The routing shown joins every net, and the checker finds no rule broken."));
}

/* The card keeps its height, so that a preview does not move the list that asked for it. */
static void
refresh_card (GrlAnswerPanel *self, const GrlAnswer *answer)
{
  GrlSession *session = grl_workspace_get_session (self->workspace);
  GrlVerdict verdict = answer != NULL ? answer->verdict : grl_session_get_verdict (session);
  GrlEarlyWords early = grl_session_get_early_words (session);
  const char *title = answer != NULL ? grl_verdict_title (verdict) : early.title;
  gboolean is_decided = answer != NULL || verdict != GRL_VERDICT_UNKNOWN;
  g_autofree char *kind = answer != NULL
                              ? describe_kind (answer, grl_workspace_get_hidden (self->workspace))
                              : g_strdup (is_decided ? early.pending : "");
  gboolean previewing = grl_workspace_is_previewing (self->workspace);
  const char *qualified = grl_workspace_get_qualified_title (self->workspace);
  gboolean is_qualified = qualified != NULL && answer != NULL
                          && answer == grl_workspace_get_settled_answer (self->workspace);
  gboolean is_avoidable = is_qualified && verdict == GRL_VERDICT_ROUTABLE;

  if (is_qualified)
    title = qualified;
  gtk_widget_set_css_classes (
      self->card,
      (const char *[]){ "verdict", is_avoidable ? "avoidable" : grl_verdict_style (verdict),
                        previewing ? "preview" : NULL, NULL });
  gtk_image_set_from_icon_name (self->icon, is_avoidable ? "gridlock-wire-symbolic"
                                                         : grl_verdict_icon (verdict));
  gtk_widget_set_visible (GTK_WIDGET (self->icon), is_decided);
  gtk_widget_set_visible (self->spinner, !is_decided);
  gtk_label_set_text (self->verdict, is_decided ? title : _ ("Solving…"));
  gtk_label_set_text (self->kind, previewing ? _ ("Preview") : kind);
  gtk_widget_set_opacity (GTK_WIDGET (self->strength), !previewing);
  gtk_widget_set_opacity (GTK_WIDGET (self->progress), 0);
  gtk_widget_set_visible (self->stop, FALSE);
  gtk_widget_set_visible (self->resume, answer != NULL && verdict == GRL_VERDICT_UNKNOWN);
}

/* In congestion the pins are no members, only places to look at. Elsewhere a pin's row names its
 * net, which then needs no row of its own. */
static GArray *
list_members (const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GArray) named_nets = grl_ints_new ();
  GArray *members = grl_objects_new ();

  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    if (conflict->rules & GRL_RULE_BIT (rule))
      grl_objects_add (members, GRL_OBJECT_RULE, rule);
  for (int i = 0;
       conflict->found_as != GRL_CONFLICT_CONGESTION && i < grl_ints_len (conflict->pins); i++)
    {
      grl_objects_add (members, GRL_OBJECT_PIN, grl_ints_at (conflict->pins, i));
      grl_ints_add (named_nets, grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->net);
    }
  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    if (!grl_ints_contain (named_nets, grl_ints_at (conflict->nets, i)))
      grl_objects_add (members, GRL_OBJECT_NET, grl_ints_at (conflict->nets, i));
  for (int i = 0; i < grl_ints_len (conflict->obstacles); i++)
    grl_objects_add (members, GRL_OBJECT_FIXED, grl_ints_at (conflict->obstacles, i));
  return members;
}

static void
on_member_clicked (GtkGesture *gesture, int n_presses, double x, double y, GrlAnswerPanel *self)
{
  GtkWidget *row = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (gesture));
  GrlObject object = grl_object_row_get_object (GRL_OBJECT_ROW (row));

  if (object.kind != GRL_OBJECT_RULE)
    grl_workspace_select (self->workspace, object, TRUE);
}

static GtkWidget *
new_member_row (GrlAnswerPanel *self)
{
  GtkWidget *row = grl_object_row_new (self->workspace);
  GtkGesture *click = gtk_gesture_click_new ();

  grl_object_row_hide_warning (GRL_OBJECT_ROW (row));
  g_signal_connect (click, "released", G_CALLBACK (on_member_clicked), self);
  gtk_widget_add_controller (row, GTK_EVENT_CONTROLLER (click));
  return row;
}

/* The rows stay, and are given other objects: one of them may be in the middle of a click. */
static void
refresh_members (GrlAnswerPanel *self, const GrlConflict *conflict)
{
  g_autoptr (GArray) members =
      conflict != NULL ? list_members (grl_workspace_get_problem (self->workspace), conflict)
                       : grl_objects_new ();
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->members));
  g_autofree char *count = g_strdup_printf (_ ("The first %d of %u."), MOST_MEMBERS, members->len);

  for (guint i = 0; row != NULL; i++, row = gtk_widget_get_next_sibling (row))
    {
      grl_object_row_set_object (GRL_OBJECT_ROW (row),
                                 i < members->len ? grl_objects_at (members, i) : GRL_NOTHING);
      gtk_widget_set_visible (row, i < members->len);
    }
  gtk_widget_set_visible (self->members_section, members->len > 0);
  if (conflict != NULL)
    grl_label_show (self->members_note,
                    members->len > MOST_MEMBERS ? count
                    : conflict->by_cut          ? _ ("These compete, or wall the nets in.")
                    : conflict->minimal         ? _ ("Each is needed for this conflict.")
                                        : _ ("Some of these may not be needed for the conflict."));
}

static void
refresh_strength (GrlAnswerPanel *self, const GrlAnswer *answer)
{
  const GrlConflict *conflict = grl_workspace_get_conflict (self->workspace);

  grl_label_show (self->strength,
                  conflict != NULL ? grl_conflict_strength (conflict, answer->problem) : NULL);
  gtk_widget_set_tooltip_text (
      GTK_WIDGET (self->strength),
      conflict != NULL && conflict->holds == GRL_HOLDS_ANY_ROUTER
          ? _ ("Proved for every position on the manufacturing grid, with these layers and vias")
          : _ ("Proved for the tracks and access points that were tried"));
}

static void
refresh (GrlAnswerPanel *self)
{
  const GrlAnswer *answer = grl_workspace_get_answer (self->workspace);
  g_autofree char *reason =
      answer != NULL ? describe_reason (answer, grl_workspace_get_hidden (self->workspace)) : NULL;

  refresh_card (self, answer);
  if (grl_workspace_is_previewing (self->workspace))
    return;
  refresh_strength (self, answer);
  grl_label_show (self->reason, reason);
  refresh_members (self, grl_workspace_get_conflict (self->workspace));

  /* During a drag the sections still speak of the state before it. */
  gtk_widget_set_sensitive (GTK_WIDGET (self->sections),
                            answer == grl_workspace_get_settled_answer (self->workspace));
}

/* The verdict is known, and its conflict is still to come. */
static void
show_verdict (GrlAnswerPanel *self)
{
  refresh_card (self, NULL);
}

static void
show_progress (GrlAnswerPanel *self, const char *phase, double fraction)
{
  if (grl_workspace_get_answer (self->workspace) != NULL)
    return;
  if (grl_session_get_verdict (grl_workspace_get_session (self->workspace)) == GRL_VERDICT_UNKNOWN)
    gtk_label_set_text (self->kind, phase);
  gtk_widget_set_opacity (GTK_WIDGET (self->progress), 1);
  gtk_widget_set_visible (self->stop, TRUE);
  if (fraction < 0)
    gtk_progress_bar_pulse (self->progress);
  else
    gtk_progress_bar_set_fraction (self->progress, fraction);
}

void
grl_answer_panel_add (GrlAnswerPanel *self, GtkWidget *section)
{
  gtk_box_append (self->sections, section);
}

GtkWidget *
grl_answer_panel_new (GrlWorkspace *workspace)
{
  GrlAnswerPanel *self = g_object_new (GRL_TYPE_ANSWER_PANEL, NULL);

  self->workspace = workspace;
  for (int i = 0; i < MOST_MEMBERS; i++)
    gtk_box_append (self->members, new_member_row (self));
  grl_widget_watch (self, workspace, "changed", refresh);
  grl_widget_watch (self, workspace, "qualified", refresh);
  grl_widget_watch (self, grl_workspace_get_session (workspace), "decided", show_verdict);
  grl_widget_watch (self, grl_workspace_get_session (workspace), "progress", show_progress);
  grl_widget_watch (grl_workspace_get_session (workspace), self->stop, "clicked", grl_session_stop);
  grl_widget_watch (grl_workspace_get_session (workspace), self->resume, "clicked",
                    grl_session_resume);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
grl_answer_panel_class_init (GrlAnswerPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("answer-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, card);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, stop);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, resume);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, icon);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, verdict);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, kind);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, progress);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, strength);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, reason);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, sections);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, members_section);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, members);
  gtk_widget_class_bind_template_child (widget_class, GrlAnswerPanel, members_note);
}

static void
grl_answer_panel_init (GrlAnswerPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_spinner_spin_while_shown (self->spinner);
}
