using GridClear.Shared.Tables;

namespace GridClear.Tests.Shared.Tables;

public sealed class EscapingTests
{
    [Theory]
    [InlineData(@"\input{a}", @"\textbackslash{}input\{a\}")]
    [InlineData("50% & $x_1^2$ #~", @"50\% \& \$x\_1\textasciicircum{}2\$ \#\textasciitilde{}")]
    [InlineData("[2cm]*\nÖ", "{[}2cm{]}{*} Ö")]
    public void In_LaTeX(string name, string written) => Assert.Equal(written, Latex.Escaped(name));

    [Theory]
    [InlineData("a|b\nc", @"a\|b c")]
    [InlineData("![x](y) *z* `$`", @"!\[x\](y) \*z\* \`\$\`")]
    [InlineData("<br>&amp;", "&lt;br&gt;&amp;amp;")]
    public void In_Markdown(string name, string written) => Assert.Equal(written, Markdown.Escaped(name));
}
