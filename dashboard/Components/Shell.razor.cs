using GridClear.Dashboard.Views;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.JSInterop;
using MudBlazor;

namespace GridClear.Dashboard.Components;

/// <summary>A card, with its content once that is read.</summary>
internal sealed record Loaded(Card Card, Content? Content);

public sealed partial class Shell
{
    private readonly Dictionary<string, Content> contents = [];
    private MudThemeProvider? themes;
    private Address address = Address.Parse("/");
    private View view = new("", "");
    private string shown = "";
    private bool? systemIsDark;
    private bool isLoading,
        isStale,
        isGone;

    private bool IsDark => address["theme"] is { } asked ? asked == "dark" : systemIsDark == true;

    public void Dispose()
    {
        isGone = true;
        Browser.LocationChanged -= OnMoved;
        Catalog.Changed -= OnChanged;
    }

    protected override void OnInitialized()
    {
        address = Address.Parse(Browser.Uri);
        view = Routes.Show(address, Catalog);
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender || themes is null)
            return;
        Browser.LocationChanged += OnMoved;
        Catalog.Changed += OnChanged;
        systemIsDark = await themes.GetSystemDarkModeAsync();
        await Load();
    }

    private void OnMoved(object? sender, LocationChangedEventArgs moved) => OnChanged();

    private void OnChanged() => _ = InvokeAsync(Load);

    // Only the latest address is worked on, so that a dragged slider never builds up a queue.
    private async Task Load()
    {
        isStale = true;
        if (isLoading)
            return;
        for (isLoading = true; isStale && !isGone; )
        {
            isStale = false;
            var next = Address.Parse(Browser.Uri);
            var before = view;
            view = await Task.Run(() => Routes.Show(next, Catalog));
            // While only the slider moves, the earlier figures stay until the next ones are ready.
            if (next.Without("hour", "theme").ToString() != address.Without("hour", "theme").ToString())
                contents.Clear();
            var hasMoved = next.ToString() != address.ToString();
            address = next;
            StateHasChanged();
            if (hasMoved && view.Title != before.Title)
                await Script.Tell("scrollTo", "");
            foreach (var card in view.Cards.TakeWhile(card => !isGone && (!isStale || card.FollowsSlider)))
            {
                contents[card.Id] = await Task.Run(card.Read);
                StateHasChanged();
                if (card.IsDetail && !before.Cards.Any(earlier => earlier.Title == card.Title))
                    await Script.Tell("scrollTo", card.Id);
            }
            await Script.Tell("catchUp");
        }
        (isLoading, shown) = (false, Browser.ToBaseRelativePath(Browser.Uri));
        StateHasChanged();
    }
}
