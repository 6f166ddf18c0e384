/* A list model that is only a length, for a list view whose rows are filled from their position. */
#pragma once

#include <gio/gio.h>

#define GRL_TYPE_COUNT_MODEL (grl_count_model_get_type ())
G_DECLARE_FINAL_TYPE (GrlCountModel, grl_count_model, GRL, COUNT_MODEL, GObject)

GrlCountModel *grl_count_model_new (void);

/* The rows from `first_changed` on are filled again. */
void grl_count_model_set (GrlCountModel *self, guint count, guint first_changed);
