/* The panels of the design page, and what they share. Those on the right have the action
 * panel.note, which gives their note the focus. */
#pragma once

#include "gtk/design/design-page.h"

/* A place's marker: what is wrong, whether a router could have avoided it, and its fixes. It shows
 * the place as it is when told to. */
#define GRL_TYPE_MARKER_CARD (grl_marker_card_get_type ())
G_DECLARE_FINAL_TYPE (GrlMarkerCard, grl_marker_card, GRL, MARKER_CARD, GtkBox)

GtkWidget *grl_marker_card_new (void);
void grl_marker_card_show (GrlMarkerCard *self, GrlDesignPlace *place);

/* The chosen marker's card, with its state and its note. */
#define GRL_TYPE_MARKER_PANEL (grl_marker_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlMarkerPanel, grl_marker_panel, GRL, MARKER_PANEL, GtkBox)

GtkWidget *grl_marker_panel_new (GrlDesignPage *page);

/* While no marker is chosen: how the design stands, what last changed, and the ways out. */
#define GRL_TYPE_SUMMARY_PANEL (grl_summary_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlSummaryPanel, grl_summary_panel, GRL, SUMMARY_PANEL, GtkBox)

GtkWidget *grl_summary_panel_new (GrlDesignPage *page);

/* What another value of a rule, another library pin or any edit would do to the whole design. */
#define GRL_TYPE_TRIAL_PANEL (grl_trial_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlTrialPanel, grl_trial_panel, GRL, TRIAL_PANEL, GtkBox)

GtkWidget *grl_trial_panel_new (GrlDesignPage *page);

/* Its plot of the markers over a rule's values, with the least relaxation for each group.
 *
 *   picked (self, edit)   the user has picked a point or a relaxation */
#define GRL_TYPE_CURVE_SECTION (grl_curve_section_get_type ())
G_DECLARE_FINAL_TYPE (GrlCurveSection, grl_curve_section, GRL, CURVE_SECTION, GtkBox)

GtkWidget *grl_curve_section_new (GrlDesignSession *session);

/* Drops the plot, if it was of another rule. */
void grl_curve_section_set_rule (GrlCurveSection *self, const char *rule);

/* The estimate of congestion. While it is on show and has its map, the last two give the canvas its
 * scene and take its clicks, and return TRUE. */
#define GRL_TYPE_CONGESTION_PANEL (grl_congestion_panel_get_type ())
G_DECLARE_FINAL_TYPE (GrlCongestionPanel, grl_congestion_panel, GRL, CONGESTION_PANEL, AdwBin)

GtkWidget *grl_congestion_panel_new (GrlDesignPage *page);
gboolean grl_congestion_panel_aim (GrlDesignPage *page);
gboolean grl_congestion_panel_ask (GrlDesignPage *page, GrlPoint at);

/* The design's history, with the count of markers after each step. A click goes to that step. */
GtkWidget *grl_changes_panel_new (GrlDesignSession *session);

/* The user's note on a marker, or with NULL on the whole design. The session has each letter as it
 * is typed. */
#define GRL_TYPE_NOTE_VIEW (grl_note_view_get_type ())
G_DECLARE_FINAL_TYPE (GrlNoteView, grl_note_view, GRL, NOTE_VIEW, GtkTextView)

GtkWidget *grl_note_view_new (GrlDesignSession *session);
void grl_note_view_show (GrlNoteView *self, const GrlMarker *marker);

/* In marker-changes.c. Fills the box with the markers that went and came, or that would if it is a
 * trial. A click on one takes the page's view there. */
void grl_marker_changes_show (GtkBox *box, GrlDesignPage *page, const GArray *went,
                              const GArray *came, gboolean is_trial);
