/* Lessons on paper. */
#pragma once

#include "scene/export.h"
#include "teach/plan.h"

/* The file of a worksheet for each of `lessons`, or of its answer sheet. A PDF has A4 pages, and
 * the other formats one long page. */
GBytes *grl_worksheets_encode (const GPtrArray *lessons, gboolean with_answers,
                               GrlPictureFormat format, const GrlBudget *budget, GError **error);
