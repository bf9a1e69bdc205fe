namespace QueryHtmx;

/// <summary>When a form's edits are sent.</summary>
public enum QuerySend
{
    /// <summary>Each as it is made.</summary>
    OnChange,

    /// <summary>All together, when the form is submitted. Until then they are a draft.</summary>
    OnSubmit,
}
