#include "gtk/widgets/count-model.h"

struct _GrlCountModel
{
  GObject parent;
  guint count;
};

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return GRL_COUNT_MODEL (model)->count;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (GrlCountModel, grl_count_model, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

GrlCountModel *
grl_count_model_new (void)
{
  return g_object_new (GRL_TYPE_COUNT_MODEL, NULL);
}

void
grl_count_model_set (GrlCountModel *self, guint count, guint first_changed)
{
  guint before = self->count, first = MIN (first_changed, MIN (count, before));

  self->count = count;
  if (first < before || first < count)
    g_list_model_items_changed (G_LIST_MODEL (self), first, before - first, count - first);
}

static void
grl_count_model_class_init (GrlCountModelClass *class)
{
}

static void
grl_count_model_init (GrlCountModel *self)
{
}
