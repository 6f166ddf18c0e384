/* Metal keeps from other metal what the table gives for their widths and their run side by side. */
#include "check/lef/drc-plane.h"

static int
spacing (const GrlLayerRules *rules, GrlFacing facing)
{
  const GrlSpacingTable *table = &rules->table;
  int row = 0, col = 0;

  if (!table->two_widths)
    {
      for (int i = 1; i < table->n_rows; i++)
        row = MAX (facing.width_a, facing.width_b) > table->width[i] ? i : row;
      for (int i = 1; i < table->n_cols; i++)
        col = facing.run_length > table->length[i] ? i : col;
      return table->space[row][col];
    }
  for (int i = 1; i < table->n_rows; i++)
    if (facing.run_length > table->length[i])
      {
        row = facing.width_a > table->width[i] ? i : row;
        col = facing.width_b > table->width[i] ? i : col;
      }
  return MAX (table->space[row][col], table->space[col][row]);
}

/* Larger sides ask no less, as long as no entry is below the one before it. */
static GrlSidesNeeded
sides (const GrlLayerRules *rules)
{
  const GrlSpacingTable *table = &rules->table;

  for (int row = 0; row < table->n_rows; row++)
    for (int col = 0; col < table->n_cols; col++)
      if (table->space[row][col]
          < MAX (table->space[MAX (row - 1, 0)][col], table->space[row][MAX (col - 1, 0)]))
        return GRL_SIDES_EXACTLY;
  return GRL_SIDES_AT_LEAST;
}

const GrlCheck grl_check_spacing_table = { .spacing = spacing,
                                           .sides = sides,
                                           .among_fixed = TRUE };
