using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public class SelectionTests
{
    [Fact]
    public async Task Rows_with_a_key_of_several_columns_are_selected_by_their_own_ids()
    {
        await using var db = MemoDb.With("a,b", "c");
        db.Add(new MemoTag { MemoId = 1, Name = "c" });
        await db.SaveChangesAsync();
        var list = QueryList.For<MemoQuery, MemoTag>(tag => new { tag.MemoId, tag.Name })
            .Table(query => query.Table, columns => columns.Add(tag => tag.Name)).Page(query => query.Page, _ => 9);

        var rows = (await list.LoadTableAsync(db.Set<MemoTag>(), new())).Items;
        var ticks = await PostedAsync([rows[0].Id, rows[2].Id]);
        var selected = await list.SelectAsync(db.Set<MemoTag>(), new(), ticks);
        Assert.Equal(["1a,b", "2c"], (await selected.Rows.ToListAsync()).Select(tag => tag.MemoId + tag.Name).Order());
        Assert.True(selected.IsAsSeen);
    }

    private static async Task<QuerySelection> PostedAsync(string[] ids)
    {
        var form = new FormCollection(new() { ["ticks"] = ids });
        var context = new DefaultModelBindingContext
        {
            ModelName = "ticks",
            ValueProvider = new FormValueProvider(BindingSource.Form, form, culture: null),
        };
        var binder = typeof(QuerySelection).GetCustomAttribute<ModelBinderAttribute>()!.BinderType!;
        await ((IModelBinder)Activator.CreateInstance(binder)!).BindModelAsync(context);
        return (QuerySelection)context.Result.Model!;
    }
}
