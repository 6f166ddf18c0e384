/* Replays the proof of an explanation on a grid clip, with the geometric checker as its only
 * authority: it reads neither the rule table's patterns nor the graph. */
#pragma once

#include "gridlock.h"

/* NULL if every exclusion follows from what it names, and every step accounts for all the ways to
 * meet its need. Otherwise what is wrong. */
const char *test_replay (const GrlExplanation *explanation);

static inline gboolean
holds_site (const GArray *sites, GrlSite site)
{
  for (guint i = 0; i < sites->len; i++)
    if (grl_site_equal (g_array_index (sites, GrlSite, i), site))
      return TRUE;
  return FALSE;
}
