/* What `gridlock pins` found, as text or JSON. */
#pragma once

#include "cli.h"

typedef struct
{
  GrlDesign *library;
  GPtrArray *cells;       /* of GrlCellAccess */
  GPtrArray *suggestions; /* each cell again, extended if that helps; or NULL */
  GrlCellPairs *pairs;    /* or NULL */
  gboolean in_full;       /* every placement and pin is listed, */
  gboolean with_points;   /* and every access point */
  gboolean stopped;
  double ms;
} GrlPinsReport;

GrlExit grl_pins_report_print (GrlCli *cli, const GrlPinsReport *self);
void grl_pins_report_clear (GrlPinsReport *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlPinsReport, grl_pins_report_clear)
