/* An answer as one HTML page that needs no other file, no script and no network. */
#pragma once

#include "explain/steps/steps.h"
#include "scene/picture.h"

typedef struct
{
  const GrlAnswer *answer;
  GrlView view;
  GrlLook look;

  /* Those that the user has been shown, so that the report says the same; or NULL. */
  GrlExplanation *explanation;
  GPtrArray *fixes;

  /* What a place of a design shows beside its window's answer. Each may be NULL. */
  char *preface;
  const char *title;             /* in place of the verdict's; a routing is then no success */
  char *layer_text, *layer_edit; /* the fix of a layer more */
} GrlHtmlReport;

/* For an unroutable answer, looks for the steps and the fixes first, unless it has them. */
char *grl_html_report_write (const GrlHtmlReport *self, const GrlBudget *budget, GError **error);

/* Whether the name ends in .html or .htm, whatever its case. */
gboolean grl_path_is_html (const char *path);
